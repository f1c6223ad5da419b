is_salinity_equation: false
is_radiation_equation: false
is_algae_equation: false
