dt: 47 # s
