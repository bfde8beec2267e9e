"""One PAdES signature over a file built to PDF/A-3b.

`seal` and `inspect` load pyHanko, which is slow to import: import them where they are used.
"""

import warnings

# pyHanko imports DSA, which a seal never uses; the notice would head every report of `pastille verify`.
warnings.filterwarnings("ignore", message="DSA is deprecated")
