# A clay described by its laboratory tests, checked against the EU Landfill Directive. The tests are made up.
project:
  name: "Example: a liner from laboratory results"

liners:
  basal:
    title: Basal liner
    area: 1.5 ha
    head: 0.25 m
    layers:
      - {name: stone, type: drainage, thickness: 0.5 m, conductivity: 1e-3 m/s}
      - type: geomembrane
        material: HDPE
        thickness: 2 mm
        contact: good
        defects:
          seam: {shape: rectangle, width: 1 mm, length: 2 m, count: 2}
      - type: clay
        thickness: 1 m
        porosity: 0.36
        statistics:
          tests: {file: lab/permeability.csv}
          correlation_length: worst
          critical: 1e-9 m/s
    regulations: [eu-1999-31-non-hazardous]
    criteria: {max_exceedance_probability: 5 %}
