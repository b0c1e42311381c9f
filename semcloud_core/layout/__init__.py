"""Place boxes so that related ones are near. Kernels use only + - * / and square roots.

Those are exact to the last bit on every machine, which matters because t-SNE turns a last-bit
difference into another picture.
"""
