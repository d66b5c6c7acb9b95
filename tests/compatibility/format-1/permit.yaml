format: 1
id: permit
title: Example permit
applies_to: liners
reference: A made-up permit.
basis: No real text.
notes: These conditions are examples.

rules:
  slope:
    clause: Condition 1
    requirement: The floor must slope at 2 % to 10 %.
    value: slope
    at_least: 2 %
    at_most: 10 %
    if_not_met: Regrade the floor.
  geomembranes:
    clause: Condition 2
    all:
      - {value: every.geomembrane.material, is: [HDPE, LLDPE]}
      - {value: lowest.geomembrane.material, is_not: PVC}
      - {value: every.geomembrane.thickness, more_than: 40 mil}
  drain:
    clause: Condition 3
    any:
      - {value: primary.granular.thickness, at_least: [12 in, 30 cm]}
      - {value: primary.geonet.transmissivity, at_least: 1e-4 m2/s}
  action:
    clause: Condition 4
    when: {has: secondary}
    value: primary.leakage_rate
    less_than: detection.action_leakage_rate
  defects:
    clause: Condition 5
    value: primary.defects.*.flow
    at_most: 10 L/day
  clay:
    clause: Condition 6
    all:
      - {has_no: lowest.gcl}
      - {value: lowest.clay.thickness, qualifying_conductivity: 1e-7 cm/s, if_none_qualifies: count_all, at_least: 3 ft}
  approval:
    clause: Condition 7
    judgement: The regulator must accept the barrier.
    evidence:
      - {value: lowest.equivalence.flux, at_most: {thickness: 2 ft, conductivity: 1e-7 cm/s}}
