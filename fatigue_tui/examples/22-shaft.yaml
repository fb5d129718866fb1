version: 1
name: Shaft diameter
material: SAE 1045 hot rolled and normalized
mode: shaft
shaft:
  bending: {amplitude: 140}
  torque: {mean: 120}
  safety: 1.5
factors:
  surface: {finish: machined}
  reliability: {survival: 0.99}
  notch: {Kt: 1.7, Kts: 1.5, r: 2.5}
