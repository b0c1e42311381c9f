"""Find the related pages of a site from their text alone.

`profile` summarises one page, and its result can be cached. `related` compares the profiles.
"""

from .matching import Match, related
from .profiles import Profile, profile

__all__ = ["Match", "Profile", "profile", "related"]
