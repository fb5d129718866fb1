version: 1
name: Gauge beside a weld in sea water, DNV (synthetic)
material: S355 (1.0570)
mode: history
design_hours: 50
history: {file: gauge.csv, scale: 0.25, unit: µε}
damage: {method: weld, critical: 0.333}  # A design fatigue factor of 3.
weld: {code: dnv, category: F, environment: protected, thickness: 30}
