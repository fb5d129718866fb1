version: 1
name: Welded stiffener, EN 1993-1-9
material: S355 (1.0570)
mode: weld
load: {max: 120, min: 20}
design_life: 2e6
weld: {code: en, detail: stiffener-50, gamma_mf: 1.15}
