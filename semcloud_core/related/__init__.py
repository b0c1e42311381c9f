"""Which pages of a site belong together, judged by their text alone.

`profile` sums up one page, and can be cached. `related` compares the profiles of a site.
"""

from .matching import Match, related
from .profiles import Profile, profile

__all__ = ["Match", "Profile", "profile", "related"]
