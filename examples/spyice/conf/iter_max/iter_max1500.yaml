iter_max: 1500
