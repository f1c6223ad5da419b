# A Hydra folder in SPyIce's layout. Try: nilas run conf iter_max=iter_max1500 ICBC.T_BC=250
defaults:
  - constants: real
  - dt: dt47
  - dz: dz0p01
  - iter_max: iter_max1000
  - model: model
  - ICBC: ICBC
  - _self_
