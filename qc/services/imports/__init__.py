"""Bringing files into a project. Each kind has a preview, which stores nothing, and an import."""

from qc.services.imports.elements import ElementsPreview, import_elements, preview_elements
from qc.services.imports.logs import LogPreview, attach_log, detach_log, import_log, preview_log
from qc.services.imports.originals import Imported, Upload
from qc.services.imports.pulloffs import PullOffPreview, import_pull_offs, preview_pull_offs

__all__ = [
    "ElementsPreview",
    "Imported",
    "LogPreview",
    "PullOffPreview",
    "Upload",
    "attach_log",
    "detach_log",
    "import_elements",
    "import_log",
    "import_pull_offs",
    "preview_elements",
    "preview_log",
    "preview_pull_offs",
]
