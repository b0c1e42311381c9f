"""CSS selectors that a user gives. Importing this module does not import the parser."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..base.errors import OptionError

if TYPE_CHECKING:
    from selectolax.lexbor import LexborHTMLParser


def check_selector(selector: str) -> None:
    """Raise an OptionError, which is a ValueError, if a selector cannot be parsed."""
    from selectolax.lexbor import LexborHTMLParser

    selected(LexborHTMLParser(""), [selector])


def selected(tree: "LexborHTMLParser", selectors: Sequence[str]) -> set[int]:
    """Return the `mem_id` of each element that one of the selectors matches."""
    from selectolax.lexbor import SelectolaxError

    found: set[int] = set()
    for selector in selectors:
        try:
            found.update(node.mem_id for node in tree.css(selector))
        except (SelectolaxError, UnicodeError):
            raise OptionError(f"{selector!r} is not a CSS selector: {_cause(selector)}") from None
    return found


def _cause(selector: str) -> str:
    """Name the usual mistakes, since the parser says only that it failed."""
    text = selector.strip()
    if not text:
        return "it is empty"
    for opener, closer in ("[]", "()"):
        if text.count(opener) != text.count(closer):
            return f"its {opener} and {closer} do not pair up"
    if text[0] in "/<":
        return "write it as in a style sheet, such as div.note, and not as XPath or HTML"
    if text[0] in ",>+~" or text[-1] in ",>+~.#:":
        return "a name is missing at its start or end"
    if ":" in text:
        return "it may have an unknown pseudo-class, or a colon in a name that needs a backslash"
    return "write it like .note, #intro or div[data-kind=ad]; no name can start with a digit"
