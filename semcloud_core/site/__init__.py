"""Clouds for many pages, with no knowledge of any generator. `engine` is the way in."""
