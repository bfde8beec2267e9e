"""Site quality control: sheets, verdicts, approvals and records."""
