version: 1
name: Notch that yields, by Neuber's rule
material: S355 (1.0570)
mode: total-strain
load: {max: 260, min: -160}
strain_life: {control: stress, notch_rule: neuber}
factors:
  notch: {Kt: 2.4, r: 2}
