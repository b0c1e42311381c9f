"""Plain data, options, errors, limits and safe file writes. It imports no other part."""
