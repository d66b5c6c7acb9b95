# The methods of Mohd Yunus's lecture notes: a slurry wall, and the efficiency of a clay liner. The notes work no
# example, so these figures are made up.
project:
  name: "Example: a slurry wall and a clay liner"

report: {units: US, paper: letter}

liners:
  floor:
    title: Clay floor liner
    area: 6 acre
    slope: 3 %
    base_head: -1 ft                # suction under the clay
    collection: {inflow: 0.15 in/day, drainage_length: 80 ft, duration: 45 day}
    layers:
      - {name: sand, type: drainage, thickness: 2 ft, conductivity: 2e-2 cm/s, porosity: 0.3}
      - {type: clay, thickness: 5 ft, conductivity: 2e-8 cm/s, porosity: 0.35}
    criteria: {max_head: 1 ft, min_efficiency: 95 %, min_transit_time: 50 yr}

walls:
  perimeter:
    title: Perimeter wall
    type: soil-bentonite
    thickness: 3 ft
    depth: 40 ft
    length: 1500 ft
    key: 3 ft
    conductivity: 1e-7 cm/s
    porosity: 0.45
    head_inside: 20 ft              # pumped down, so that the flow is inward
    head_outside: 21 ft
    trench:
      unit_weight: 118 pcf
      friction_angle: 35 deg
      water_depth: 16 ft
      freeboard: 1 ft
      slurry: {bentonite: 0.55 lb/gal}
    contaminants:
      toluene: {source: 12 mg/L, limit: 1 mg/L, diffusion: 3e-6 cm2/s, retardation: 2.5}
    criteria: {min_key: 3 ft, min_breakthrough_time: 30 yr, min_safety_factor: 1.2}
