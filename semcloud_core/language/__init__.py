"""From prose to words: tokens, tags and lemmas."""
