version: 1
name: Gauge file, stress-life (synthetic)
material: S355 (1.0570)
mode: history
design_hours: 50
history: {file: gauge.csv}
factors:
  surface: {finish: machined}
  notch: {Kt: 1.3, r: 4}
