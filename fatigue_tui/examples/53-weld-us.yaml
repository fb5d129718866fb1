version: 1
name: Bridge girder detail, AASHTO, in US units
units: us
material: {name: Girder steel, Sy: 50}
mode: weld
load: {max: 18, min: 10}
design_life: 2e6
weld: {code: aashto, category: "E"}
