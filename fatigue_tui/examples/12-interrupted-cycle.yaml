version: 1
name: Interrupted cycle (Navarro and Domínguez)
material: {name: Steel of Navarro and Domínguez, E: 203000, K: 1110, n: 0.19, sigma_f: 930, b: -0.095, eps_f: 0.26, c: -0.47,
  source: "Navarro and Domínguez, Simulación del efecto de memoria en metales sometidos a carga cíclica irregular"}
mode: history
design_blocks: 1000
history: {values: [-300, 250, 220, 300]}
damage: {method: strain-life}
strain_life: {notch_rule: neuber}
factors:
  notch: {Kt: 3, q: 1}
