version: 1
name: Shaft diameter at a shoulder
material: SAE 1045 hot rolled and normalized
mode: part
part:
  bending: {amplitude: 140}
  torque: {mean: 120}
  safety: 1.5
factors:
  surface: {finish: machined}
  reliability: {survival: 0.99}
  notch: {geometry: shaft-shoulder, D: 40, r: 2.5}
