"""Typesetting mathematics as inline SVG text, which looks the same in a browser and the PDF, and can be searched."""
