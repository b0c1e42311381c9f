"""The `teaser` method's ranking: candidates, their features, the model, and selection."""
