iter_max: 1000
