version: 1
name: Weight dropped on a rod
material: S355 (1.0570)
mode: impact
impact: {type: axial, weight: 1000, height: 10, length: 1000, section: {diameter: 12}}
