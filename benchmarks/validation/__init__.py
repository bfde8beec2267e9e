"""The design methods against worked examples and laboratory tests: `python -m benchmarks.validation`."""
