"""The variables that templates get."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from markupsafe import Markup

from semcloud_core.site.markup.cards import Link
from semcloud_core.site.page import Result


class _OnDemand(Sequence[Any]):
    """A list that is made on first use, since relating pages is work that most sites never need."""

    def __init__(self, make: Callable[[], list[Any]]) -> None:
        self._make = make

    @cached_property
    def _items(self) -> list[Any]:
        return self._make()

    def __getitem__(self, index: Any) -> Any:
        return self._items[index]

    def __len__(self) -> int:
        return len(self._items)


def variables(result: Result | None, related: Callable[[], list[Link]]) -> dict[str, Any]:
    return {
        "semcloud": Markup(result.cloud if result else ""),
        "semcloud_keywords": [
            dict(vars(keyword)) for keyword in (result.keywords if result else ())
        ],
        "semcloud_related": _OnDemand(lambda: [link._asdict() for link in related()]),
    }
