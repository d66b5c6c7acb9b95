# The worked example of Fenton et al. (2013). A clay whose mean just meets the limit exceeds it about one time in
# four, so this example fails its check on purpose.
project:
  name: "Example: a clay liner of variable conductivity"

liners:
  pad:
    title: Clay test pad
    length: 10 m
    width: 10 m
    head: 0.3 m
    layers:
      - type: clay
        thickness: 1 m
        conductivity: 1e-9 m/s
        statistics:
          cov: 1
          correlation_length: 3 m
          critical: 1e-9 m/s
          simulation: {realizations: 2000, seed: 2013}
    criteria: {max_exceedance_probability: 10 %}
