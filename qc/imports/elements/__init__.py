"""Element lists, with their design values."""

from qc.imports.elements.reader import ListedElement, read_elements

__all__ = ["ListedElement", "read_elements"]
