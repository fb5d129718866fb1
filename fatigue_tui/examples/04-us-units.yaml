version: 1
name: Axial bar in US units (Shigley 6-10)
units: us
material: {name: Steel of the example, Su: 100, Sy: 84, source: "Shigley, example 6-10"}
mode: stress
load: {max: 9.054, min: 0}
stress_life: {criterion: gerber}
factors:
  set: shigley
  surface: {finish: machined}
  load: {type: axial}
  notch: {Kt: 1.85, q: 1}
