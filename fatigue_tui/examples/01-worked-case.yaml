version: 1
name: Worked case
material: SAE 1045 Q&T 277 HB
mode: stress
load: {max: 330, min: -250}
other_loads:
  elastic_strain: {max: 0.0016, min: -0.00121}
  plastic_strain: {max: 0.005, min: 0}
  total_strain: {max: 0.004, min: -0.002}
  total_stress: {max: 450, min: -350}
