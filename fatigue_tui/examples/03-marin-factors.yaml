version: 1
name: Strain gauge on a hot shaft (Mackinlay)
material: SAE 1045 Q&T 277 HB
mode: elastic-strain
load: {max: 0.0016, min: -0.00121}
factors:
  surface: {finish: machined}
  size: {diameter: 30}
  reliability: {survival: 0.9999}
  temperature: {degrees: 460}
