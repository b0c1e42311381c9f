"""The teaser's ranking: candidates, their features, the model that scores them, and selection."""
