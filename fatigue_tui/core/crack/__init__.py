"""Crack growth by linear-elastic fracture mechanics. Sizes are in mm, stress in MPa and K in MPa·√m.

Throughout, an *intensity* is K for a load of 1: Y·√(πa/1000) where the load is a stress.
"""
