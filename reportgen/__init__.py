"""Checked design reports for liners, lakes and cutoff walls."""
