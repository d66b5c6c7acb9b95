# A made-up site in format 1, as a user might have stored it.
format: 1

project:
  name: Example of format 1
  number: 02142
  client: Example client
  location: Example site
  revision: B
  date: 19 December 2026
  notes: An example. It describes no real site, and nobody has signed it.
  revisions:
    - {revision: A, date: 2026-11-02, description: First issue}
    - {revision: B, date: 2026-12-19, description: Thicker clay}

report: {units: US, paper: letter, logo: logo.svg}

liners:
  cell:
    title: Double liner
    length: 600 ft
    width: 400 ft
    slope: 2 %
    liquid_depth: 12 in
    base_head: -0.5 m
    collection: {inflow: 3 mm/day, drainage_length: 100 ft, duration: 30 day}
    detection: {leak_density: 1 /acre, safety_factor: 2}
    layers:
      - {name: cover, type: soil, thickness: 1 ft}
      - {name: filter, type: geotextile}
      - {name: gravel, type: drainage, thickness: 2 ft, conductivity: 0.1 cm/s, porosity: 30 %}
      - name: upper
        <<: &hdpe {type: geomembrane, material: HDPE, thickness: 60 mil}
        contact: {hole: 0.21, strip: 0.52}
        defects:
          tear: {shape: rectangle, width: 2 mm, length: 50 mm, density: 2 per acre}
          seam: {shape: long, width: 1 mm, length: 1 m, count: 1}
      - {type: gcl, thickness: 7 mm, conductivity: 3×10⁻¹¹ m/s}
      - {name: geonet, type: drainage, material: geonet, thickness: 7 mm, transmissivity: 1e-4 m2/s}
      - name: lower
        <<: *hdpe
        contact: good
        defects:
          blister: {shape: circle, diameter: 3 mm, count: 2, wrinkle: {diameter: 0.8 m}}
          fold: {shape: square, width: 4 mm, count: 1, wrinkle: {length: 10 m, width: 0.2 m, transmissivity: 2e-8 m2/s}}
      - type: clay
        thickness: 3'-6"
        porosity: 0.38
        anisotropy: 3
        statistics:
          tests: {file: tests.csv, column: k}
          correlation_length: {vertical: 0.5 m, horizontal: 60 m}
          critical: 1E-07 cm/sec
          simulation: {realizations: 200, seed: 1, elements: [1, 20, 20]}
    contaminants:
      chloride: {source: 1500 mg/L, limit: 250 mg/L, diffusion: 4e-10 m2/s, retardation: 1.2, dispersivity: 5 cm}
    regulations: [us-40cfr264-landfill, permit.yaml]
    criteria:
      max_leakage_rate: 1 gpad
      max_head: 1 ft
      min_transit_time: 20 yr
      min_breakthrough_time: 30 yr
      min_efficiency: 99 %
      max_exceedance_probability: 5 %

lakes:
  pond:
    top_width: 40 m
    side_slope: 3H:1V
    length: 70 m
    depth: 2,2 m
    soil_tension: 15 kPa
    cover: {thickness: 0.3 m, conductivity: 1e-6 m/s}
    lining:
      thickness: 150mm
      conductivity: 2e-10 m/s
      swelling:
        specific_gravity: 2.75
        moisture_content: 3.5
        profile: {water_table_depth: 8 m, h: 175 m, b: 2.107}
    criteria: {max_seepage_rate: 1 mm/day}

walls:
  east:
    type: soil-bentonite
    thickness: 3 ft
    depth: 36 ft
    length: 1000 ft
    key: 3 ft
    conductivity: 5e-8 cm/s
    porosity: 0.42
    head_inside: 20 ft
    head_outside: 21 ft
    trench:
      unit_weight: 120 pcf
      friction_angle: 34°
      water_depth: 15 ft
      freeboard: 1 ft
      slurry: {bentonite: 0.55 lb/gal, specific_gravity: 2.7}
    criteria:
      max_flux: 1 mm/day
      max_conductivity: 1e-7 cm/s
      min_key: 3 ft
      min_transit_time: 50 yr
      min_breakthrough_time: 30 yr
      min_safety_factor: 1.2
