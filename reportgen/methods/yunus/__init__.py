"""The lecture notes of Mohd Yunus: cutoff walls and slurry trenches (Topic 7), and liner efficiency (Topic 8)."""

from reportgen.calc.equation import Source

SOURCE = Source(
    "Mohd Yunus",
    "Mohd Yunus, N.Z. (undated). Environmental Geotechnics (MKAJ 1083), lecture notes: Topic 7, Vertical barrier "
    "walls; Topic 8, Liner efficiency. School of Civil Engineering, Universiti Teknologi Malaysia.",
)
