version: 1
name: Bracket on a shaker, one mode
material: S355 (1.0570)
mode: vibration
design_hours: 8
vibration:
  psd: [[20, 0.0053], [150, 0.04], [600, 0.04], [2000, 0.0036]]  # Hz and g²/Hz
  between: log
  base: {frequency: 200, Q: 10, stress_per_g: 5}
factors:
  surface: {finish: machined}
