version: 1
name: Allowable load for 500 hours
material: SAE 1045 hot rolled and normalized
mode: stress
load: {amplitude: 90, mean: 40}
factors:
  surface: {finish: machined}
  size: {diameter: 30}
  reliability: {survival: 0.99}
  notch: {geometry: shaft-shoulder, D: 45, d: 30, r: 3}
design_hours: 500
speed: 10
view: {panel: allowable}
