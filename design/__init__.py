"""Design checks for strengthened concrete: a case goes in, checks come out."""
