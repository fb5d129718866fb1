version: 1
name: Shaft at a keyseat (Shigley 7-2)
units: us
material: AISI 1020 CD
mode: part
part:
  diameter: 1.625
  bending: {amplitude: 3750}
  torque: {mean: 3240}
factors:
  set: shigley
  surface: {finish: machined}
  notch: {geometry: keyseat, q: 0.65, qs: 0.71}
