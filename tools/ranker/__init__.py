"""Fit and measure the teaser's ranking. tools/fit_ranker.py is the way in."""
