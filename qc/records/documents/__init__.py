"""What each kind of document says, drawn from its payload alone."""
