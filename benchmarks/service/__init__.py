"""The running service under load: `python -m benchmarks.service [submit] [rerun] [pages]`."""
