"""One PAdES signature over a file built to PDF/A-3b.

`seal` and `inspect` load pyHanko, which is slow to import: import them where they are used.
"""
