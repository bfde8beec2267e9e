"""One archive of an installation's rows, files and self-made seal, which either database can load."""
