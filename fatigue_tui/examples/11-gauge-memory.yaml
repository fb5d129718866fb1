version: 1
name: Gauge file, notch strain (synthetic)
material: S355 (1.0570)
mode: history
design_hours: 50
history: {file: gauge.csv}
damage: {method: strain-life}
strain_life: {notch_rule: neuber}
factors:
  notch: {Kt: 2.5, r: 2}
