"""Conductivity results from a laboratory's CSV file or workbook."""
