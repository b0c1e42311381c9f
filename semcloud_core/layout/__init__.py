"""Place the boxes of words so that related words are near each other.

The numerical loops use only + - * / and square roots. Those operations give the same bits on every
machine, which matters because t-SNE turns a last-bit difference into another picture.
"""
