walls:
  perimeter:                    # a name of your choice, with no dot
    type: soil-bentonite        # or mixed-in-place, cement-bentonite or plastic-concrete
    thickness: 0.9 m
    depth: 12 m                 # from the ground to the foot of the wall
    length: 500 m
    key: 1 m                    # embedment in the low-permeability stratum
    conductivity: 5e-10 m/s
    porosity: 0.4
    head_inside: 7.5 m          # both above the top of that stratum
    head_outside: 7 m

    trench:                     # stability while the trench is open, in cohesionless soil
      unit_weight: 19 kN/m3
      friction_angle: 34 deg
      water_depth: 3.5 m        # both measured down from the ground
      freeboard: 0.3 m
      slurry:
        unit_weight: 11 kN/m3   # or bentonite, as in "bentonite: 60 kg/m3"

    # contaminants:
    #   chloride: {source: 1500 mg/L, limit: 250 mg/L, diffusion: 5e-10 m2/s}

    criteria:                   # your own limits
      max_conductivity: 1e-9 m/s
      min_key: 0.9 m
      min_transit_time: 30 yr
      min_safety_factor: 1.2
