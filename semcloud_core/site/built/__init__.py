"""The built site of any generator as a source of pages. `run` is the way in."""
