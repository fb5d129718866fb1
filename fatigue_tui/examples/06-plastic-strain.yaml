version: 1
name: Plastic strain alone (Mackinlay)
material: SAE 1045 Q&T 277 HB
mode: plastic-strain
load: {max: 0.005, min: 0}
