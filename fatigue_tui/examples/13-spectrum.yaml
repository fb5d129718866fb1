version: 1
name: Block spectrum
material: SAE 1045 Q&T 277 HB
mode: spectrum
design_hours: 500
spectrum:
  - {amplitude: 420, mean: 50, cycles: 20}
  - {amplitude: 350, mean: 50, cycles: 850}
  - {amplitude: 280, mean: 30, cycles: 6000}
  - {amplitude: 200, mean: 0, cycles: 40000}
spectrum_duration: 28800
