"""From a cloud to a picture."""
