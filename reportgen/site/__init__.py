"""Reads and validates site files. Start at `reportgen.site.load`."""
