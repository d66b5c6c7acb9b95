"""The report's pictures: plots painted by matplotlib, and section drawings inked by the templates in `drawings/`."""

from reportgen.render.figures.output import render_figure, save_plot

__all__ = ["render_figure", "save_plot"]
