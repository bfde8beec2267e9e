"""Builds a file to PDF/A-3b, and signs all of it once, by PAdES.

`seal` and `inspect` load pyHanko, which is slow to import: import them where they are used.
"""

import warnings

# pyHanko imports DSA, which a seal never uses; the notice would head every report of `pastille verify`.
warnings.filterwarnings("ignore", message="DSA is deprecated")
