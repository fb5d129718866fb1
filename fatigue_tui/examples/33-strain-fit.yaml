version: 1
name: Strain-life fit (reliability package data)
# The figures are from the documentation of the Python package "reliability".
material: {name: Test steel, E: 216000}
mode: total-strain
view: {panel: strain}
lab:
  strain:
    - {strain: 0.02, stress: 650, cycles: 200}
    - {strain: 0.015, stress: 625, cycles: 350}
    - {strain: 0.01, stress: 555, cycles: 1100}
    - {strain: 0.006, stress: 480, cycles: 4600}
    - {strain: 0.0035, stress: 395, cycles: 26000}
    - {strain: 0.002, stress: 330, cycles: 560000}
