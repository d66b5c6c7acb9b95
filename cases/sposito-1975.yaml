# The reservoir in the appendix of Sposito (1975), with the bentonite of his Table 1.
project:
  name: "Example: a reservoir sealed with bentonite"

report: {units: US, paper: letter}

lakes:
  reservoir:
    title: Test reservoir
    top_width: 20 ft
    side_slope: 2.5H:1V
    length: 40 ft
    depth: 3 ft
    soil_tension: 500 ft
    lining:
      thickness: 0.042 ft
      conductivity: 1.84e-6 ft/day
      swelling:
        specific_gravity: 2.8
        moisture_content: 4
        profile: {water_table_depth: 600 cm, h: 17500 cm, b: 2.107}
    criteria: {max_seepage_rate: 0.5 in/day}
