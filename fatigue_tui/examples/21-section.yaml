version: 1
name: Stress in a tube
material: SAE 1045 Q&T 277 HB
mode: stress
section:
  shape: tube
  diameter: 40
  bore: 30
  bending: {amplitude: 900}
  torque: {mean: 600}
view: {panel: section}
