"""Build a sketch: the corpus readers, the workers and the checkpoint."""
