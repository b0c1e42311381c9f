"""Semantic word clouds. Names are imported on first use, so that the command line starts fast."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api import Cloud, arrange, extract_keywords, find_related, make_cloud
    from .background.sketch import Sketch
    from .base.cloud import Edge, Keyword, Word
    from .base.errors import SemcloudError

__version__ = "0.1.0"
__all__ = [
    "Cloud",
    "Edge",
    "Keyword",
    "SemcloudError",
    "Sketch",
    "Word",
    "arrange",
    "extract_keywords",
    "find_related",
    "make_cloud",
]

_HOMES = {
    **dict.fromkeys(__all__, ".api"),
    **dict.fromkeys(("Edge", "Keyword", "Word"), ".base.cloud"),
    "SemcloudError": ".base.errors",
    "Sketch": ".background.sketch",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
