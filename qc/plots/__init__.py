"""Plots, each drawn once for both pages (`Figure.svg`) and PDFs (`Figure.drawing`). No Django."""

from qc.plots.climate import ClimatePoint, climate_plot
from qc.plots.design_curves import anchorage_plot, utilisation_plot
from qc.plots.figure import Figure
from qc.plots.pulloff import pulloff_plot
from qc.plots.section import section_plot

__all__ = [
    "ClimatePoint",
    "Figure",
    "anchorage_plot",
    "climate_plot",
    "pulloff_plot",
    "section_plot",
    "utilisation_plot",
]
