# The worked example of Giroud (1997), section 3.4: about a litre a year through one small tear.
project:
  name: "Example: a tear in a geomembrane on a GCL"

liners:
  composite:
    title: Geomembrane on a GCL
    area: 1 ha                      # the paper gives none; it only turns the flow into a rate
    head: 25 mm
    layers:
      - type: geomembrane
        material: HDPE
        thickness: 2 mm
        contact: good
        defects:
          tear: {shape: rectangle, width: 1 mm, length: 15 mm, count: 1}
      - {type: gcl, thickness: 6 mm, conductivity: 2e-11 m/s}
    criteria: {max_leakage_rate: 0.01 L/ha/day}
