"""The only code that writes. Each action is one transaction, with its audit event."""
