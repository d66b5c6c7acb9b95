# The two liners of Rowe and Booker (1998): a large hole over a GCL, and wrinkles over anisotropic clay.
project:
  name: "Example: perfect contact and wrinkles"

liners:
  on-gcl:
    title: A hole over a GCL
    area: 1 ha
    head: 0.3 m
    layers:
      - type: geomembrane
        material: HDPE
        thickness: 2 mm
        contact: perfect
        defects:
          hole: {shape: circle, area: 1 cm2, count: 1}    # 30 % more than Forchheimer's deep-layer flow
      - {type: gcl, thickness: 10 mm, conductivity: 2e-10 m/s}
  on-clay:
    title: Wrinkles over compacted clay
    area: 1 ha
    head: 0.3 m
    layers:
      - type: geomembrane
        material: HDPE
        thickness: 2 mm
        contact: good
        defects:
          blister: {shape: circle, diameter: 3 mm, count: 2, wrinkle: {diameter: 0.8 m}}
          fold: {shape: square, width: 4 mm, count: 1, wrinkle: {length: 30 m, width: 0.25 m}}
      - {type: clay, thickness: 0.75 m, conductivity: 1e-9 m/s, anisotropy: 10}
    criteria: {max_leakage_rate: 50 L/ha/day}
