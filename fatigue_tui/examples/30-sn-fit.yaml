version: 1
name: S-N fit with run-outs (synthetic)
material: SAE 1045 Q&T 277 HB
mode: stress
load: {max: 330, min: -250}
view: {panel: sn}
lab:
  sn:
    - {stress: 400, cycles: 69700, status: failure}
    - {stress: 400, cycles: 79600, status: failure}
    - {stress: 400, cycles: 94300, status: failure}
    - {stress: 400, cycles: 84700, status: failure}
    - {stress: 360, cycles: 230000, status: failure}
    - {stress: 360, cycles: 246000, status: failure}
    - {stress: 360, cycles: 200000, status: failure}
    - {stress: 360, cycles: 283000, status: failure}
    - {stress: 330, cycles: 363000, status: failure}
    - {stress: 330, cycles: 469000, status: failure}
    - {stress: 330, cycles: 476000, status: failure}
    - {stress: 330, cycles: 309000, status: failure}
    - {stress: 300, cycles: 863000, status: failure}
    - {stress: 300, cycles: 950000, status: failure}
    - {stress: 300, cycles: 824000, status: failure}
    - {stress: 300, cycles: 644000, status: failure}
    - {stress: 300, cycles: 722000, status: failure}
    - {stress: 290, cycles: 1e7, status: runout}
    - {stress: 290, cycles: 753000, status: failure}
    - {stress: 290, cycles: 1120000, status: failure}
    - {stress: 290, cycles: 1200000, status: failure}
    - {stress: 290, cycles: 1e7, status: runout}
    - {stress: 280, cycles: 1e7, status: runout}
    - {stress: 280, cycles: 1e7, status: runout}
    - {stress: 280, cycles: 2330000, status: failure}
    - {stress: 280, cycles: 1e7, status: runout}
    - {stress: 280, cycles: 1e7, status: runout}
