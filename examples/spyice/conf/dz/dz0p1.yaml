dz: 0.1 # m
