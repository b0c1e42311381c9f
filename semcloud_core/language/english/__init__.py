"""The shipped English analyser: its tokeniser, part-of-speech tagger and lexicon."""
