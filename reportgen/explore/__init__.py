"""Designs other than the one given: what would pass, and which inputs matter."""
