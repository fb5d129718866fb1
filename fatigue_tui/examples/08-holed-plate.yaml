version: 1
name: Plate with a hole, and the force it can carry
material: AISI 1018 CD
mode: part
part:
  width: 60
  thickness: 10
  force: {amplitude: 18 kN}
  safety: 1.8
factors:
  set: shigley
  surface: {finish: machined}
  notch: {geometry: plate-hole, a: 12}
