"""Pull-off results as laboratories send them."""

from qc.imports.pulloff.reader import PullOffFile, read_pull_offs

__all__ = ["PullOffFile", "read_pull_offs"]
