version: 1
name: Notched shaft in bending
material: SAE 1045 hot rolled and normalized
mode: stress
load: {amplitude: 90, mean: 40}
factors:
  surface: {finish: machined}
  size: {diameter: 30}
  reliability: {survival: 0.99}
  notch: {geometry: shaft-shoulder, D: 45, d: 30, r: 3}
