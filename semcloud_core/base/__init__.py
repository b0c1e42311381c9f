"""Plain data, options, errors, limits and safe file writes. No other layer is imported here."""
