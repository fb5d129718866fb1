version: 1
name: Miner constant of AISI 1045 (Quesada et al.)
# Rotating bending at 327 (low), 350 (medium) and 365 MPa (high). F. Quesada, J. Charris and J. Pérez, "Ensayos de
# fatiga en viga rotativa para determinar la Constante de Miner del acero AISI 1045", tables 6 and 7.
material: {name: AISI 1045 cold drawn, Su: 960.6, Sy: 829.3, Se: 305.1, source: "Quesada, Charris and Pérez"}
mode: stress
view: {panel: miner}
lab:
  miner:
    - {sequence: low-high, applied1: 93750, life1: 409054.4, applied2: 232446, life2: 216543.1}
    - {sequence: low-high, applied1: 93750, life1: 409054.4, applied2: 188300, life2: 216543.1}
    - {sequence: low-high, applied1: 93750, life1: 409054.4, applied2: 483520, life2: 216543.1}
    - {sequence: low-high, applied1: 93750, life1: 409054.4, applied2: 280046, life2: 216543.1}
    - {sequence: low-high, applied1: 93750, life1: 409054.4, applied2: 168300, life2: 216543.1}
    - {sequence: low-high, applied1: 93750, life1: 409054.4, applied2: 196000, life2: 216543.1}
    - {sequence: low-high, applied1: 93750, life1: 409054.4, applied2: 215330, life2: 216543.1}
    - {sequence: low-high, applied1: 93750, life1: 409054.4, applied2: 264500, life2: 216543.1}
    - {sequence: low-high, applied1: 93750, life1: 409054.4, applied2: 388469, life2: 216543.1}
    - {sequence: low-high, applied1: 93750, life1: 409054.4, applied2: 398200, life2: 216543.1}
    - {sequence: low-medium, applied1: 93750, life1: 409054.4, applied2: 245000, life2: 275242.9}
    - {sequence: low-medium, applied1: 93750, life1: 409054.4, applied2: 442400, life2: 275242.9}
    - {sequence: low-medium, applied1: 93750, life1: 409054.4, applied2: 408800, life2: 275242.9}
    - {sequence: low-medium, applied1: 93750, life1: 409054.4, applied2: 485330, life2: 275242.9}
    - {sequence: low-medium, applied1: 93750, life1: 409054.4, applied2: 397000, life2: 275242.9}
    - {sequence: low-medium, applied1: 93750, life1: 409054.4, applied2: 356000, life2: 275242.9}
    - {sequence: low-medium, applied1: 93750, life1: 409054.4, applied2: 576800, life2: 275242.9}
    - {sequence: low-medium, applied1: 93750, life1: 409054.4, applied2: 593600, life2: 275242.9}
    - {sequence: low-medium, applied1: 93750, life1: 409054.4, applied2: 473200, life2: 275242.9}
    - {sequence: low-medium, applied1: 93750, life1: 409054.4, applied2: 417200, life2: 275242.9}
    - {sequence: medium-high, applied1: 83000, life1: 275242.9, applied2: 72800, life2: 216543.1}
    - {sequence: medium-high, applied1: 83000, life1: 275242.9, applied2: 90766, life2: 216543.1}
    - {sequence: medium-high, applied1: 83000, life1: 275242.9, applied2: 127073, life2: 216543.1}
    - {sequence: medium-high, applied1: 83000, life1: 275242.9, applied2: 138880, life2: 216543.1}
    - {sequence: medium-high, applied1: 83000, life1: 275242.9, applied2: 131600, life2: 216543.1}
    - {sequence: medium-high, applied1: 83000, life1: 275242.9, applied2: 135706, life2: 216543.1}
    - {sequence: medium-high, applied1: 83000, life1: 275242.9, applied2: 131131, life2: 216543.1}
    - {sequence: medium-high, applied1: 83000, life1: 275242.9, applied2: 166544, life2: 216543.1}
    - {sequence: medium-high, applied1: 83000, life1: 275242.9, applied2: 110040, life2: 216543.1}
    - {sequence: medium-high, applied1: 83000, life1: 275242.9, applied2: 173768, life2: 216543.1}
    - {sequence: medium-low, applied1: 83000, life1: 275242.9, applied2: 644784, life2: 409054.4}
    - {sequence: medium-low, applied1: 83000, life1: 275242.9, applied2: 274820, life2: 409054.4}
    - {sequence: medium-low, applied1: 83000, life1: 275242.9, applied2: 115500, life2: 409054.4}
    - {sequence: medium-low, applied1: 83000, life1: 275242.9, applied2: 135100, life2: 409054.4}
    - {sequence: medium-low, applied1: 83000, life1: 275242.9, applied2: 163044, life2: 409054.4}
    - {sequence: medium-low, applied1: 83000, life1: 275242.9, applied2: 175000, life2: 409054.4}
    - {sequence: medium-low, applied1: 83000, life1: 275242.9, applied2: 274540, life2: 409054.4}
    - {sequence: medium-low, applied1: 83000, life1: 275242.9, applied2: 120950, life2: 409054.4}
    - {sequence: medium-low, applied1: 83000, life1: 275242.9, applied2: 218400, life2: 409054.4}
    - {sequence: medium-low, applied1: 83000, life1: 275242.9, applied2: 252056, life2: 409054.4}
    - {sequence: high-medium, applied1: 83000, life1: 216543.1, applied2: 114286, life2: 275242.9}
    - {sequence: high-medium, applied1: 83000, life1: 216543.1, applied2: 130900, life2: 275242.9}
    - {sequence: high-medium, applied1: 83000, life1: 216543.1, applied2: 125300, life2: 275242.9}
    - {sequence: high-medium, applied1: 83000, life1: 216543.1, applied2: 282266, life2: 275242.9}
    - {sequence: high-medium, applied1: 83000, life1: 216543.1, applied2: 286860, life2: 275242.9}
    - {sequence: high-medium, applied1: 83000, life1: 216543.1, applied2: 323360, life2: 275242.9}
    - {sequence: high-medium, applied1: 83000, life1: 216543.1, applied2: 189560, life2: 275242.9}
    - {sequence: high-medium, applied1: 83000, life1: 216543.1, applied2: 223450, life2: 275242.9}
    - {sequence: high-medium, applied1: 83000, life1: 216543.1, applied2: 261844, life2: 275242.9}
    - {sequence: high-medium, applied1: 83000, life1: 216543.1, applied2: 165240, life2: 275242.9}
    - {sequence: high-low, applied1: 83000, life1: 216543.1, applied2: 212540, life2: 409054.4}
    - {sequence: high-low, applied1: 83000, life1: 216543.1, applied2: 205146, life2: 409054.4}
    - {sequence: high-low, applied1: 83000, life1: 216543.1, applied2: 198520, life2: 409054.4}
    - {sequence: high-low, applied1: 83000, life1: 216543.1, applied2: 254340, life2: 409054.4}
    - {sequence: high-low, applied1: 83000, life1: 216543.1, applied2: 210500, life2: 409054.4}
    - {sequence: high-low, applied1: 83000, life1: 216543.1, applied2: 290300, life2: 409054.4}
    - {sequence: high-low, applied1: 83000, life1: 216543.1, applied2: 245380, life2: 409054.4}
    - {sequence: high-low, applied1: 83000, life1: 216543.1, applied2: 223800, life2: 409054.4}
    - {sequence: high-low, applied1: 83000, life1: 216543.1, applied2: 236420, life2: 409054.4}
    - {sequence: high-low, applied1: 83000, life1: 216543.1, applied2: 327800, life2: 409054.4}
