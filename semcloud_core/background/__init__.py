"""The background corpus: its sketch, the file format, and the builder."""
