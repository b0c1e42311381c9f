"""From files to words: decoding, prose, and the analysers."""
