"""Data-logger exports of any make."""

from qc.imports.logger.log import Log, LogReading
from qc.imports.logger.reader import read_log

__all__ = ["Log", "LogReading", "read_log"]
