dt: 10 # s
