"""All writing happens here. An action and its audit event commit together."""
