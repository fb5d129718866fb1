version: 1
name: Staircase (Ekaputra et al., 2020)
material: SAE 1045 Q&T 277 HB
mode: stress
view: {panel: staircase}
lab:
  staircase:
    - {stress: 260, status: runout}
    - {stress: 280, status: runout}
    - {stress: 300, status: failure}
    - {stress: 280, status: runout}
    - {stress: 300, status: failure}
    - {stress: 280, status: runout}
    - {stress: 300, status: failure}
    - {stress: 280, status: failure}
    - {stress: 260, status: runout}
    - {stress: 280, status: failure}
    - {stress: 260, status: runout}
    - {stress: 280, status: runout}
