"""From bytes to prose: decoding, and the readers of text, Markdown and HTML."""
