version: 1
name: What matters most in a notched shaft
material: SAE 1045 hot rolled and normalized
mode: stress
load: {amplitude: 90, mean: 40}
factors:
  surface: {finish: machined}
  size: {diameter: 30}
  reliability: {survival: 0.99}
  notch: {geometry: shaft-shoulder, D: 45, d: 30, r: 3}
view: {panel: sensitivity}
