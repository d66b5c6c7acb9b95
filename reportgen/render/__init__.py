"""From the record of a calculation to the files that people read."""
