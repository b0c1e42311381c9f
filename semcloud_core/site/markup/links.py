"""Where a word leads: to the site's search, or to the part of a page that says most about it."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import quote

from ...base.cloud import Keyword
from ...prose.blocks import Role, Section
from ...prose.noise import HOLE
from ...prose.spelling import BROKEN, SEAM, is_wide
from .search import BASE, PAGE, Search

if TYPE_CHECKING:
    from ...language.reading import Reading
    from ...scoring.selection import Selection

# The weight of one use of a term, chosen so that a heading outweighs a few mentions. The page's own
# title is just above the cloud, so a link leads there only if the term appears nowhere else.
_SECTION_WEIGHTS = {Role.BODY: 1.0, Role.EMPHASIS: 1.5, Role.HEADING: 3.5, Role.TITLE: 0.01}
_PAGE_WEIGHTS = _SECTION_WEIGHTS | {Role.TITLE: 10.0}
_OTHER_FORM = 0.9  # a use that is spelled differently loses a tie, as the reader looks for the word

# The context of a text fragment must end where a browser sees a word end: at a space or a stop.
# These patterns are slow to compile, and most sites never need them.
_WORD = r"[^\s、。，：；！？（）]"
_BEFORE = rf"(?<!{_WORD}){_WORD}{{1,60}}[\s、。，：；！？（）]*$"
_AFTER = rf"[\s、。，：；！？（）]*{_WORD}{{1,60}}(?!{_WORD})"
_CONTEXT = 80  # characters on each side of a term in which context is looked for
_NOT_AS_SHOWN = re.compile(f"{HOLE}|\\S*{BROKEN}\\S*")


class Links(NamedTuple):
    urls: Mapping[str, str]  # by a keyword's text
    fill_box: bool = False  # a script prefers the page's search box, if it finds one


def to_search(keywords: Iterable[Keyword], search: Search) -> Links:
    return Links({keyword.text: search.url(keyword.query) for keyword in keywords})


def to_pages(
    reading: "Reading", selection: "Selection", urls: Sequence[str], fill_box: bool
) -> Links:
    """Link each term of an overview to the page that says most about it."""
    found = {}
    for keyword, tokens in zip(selection.keywords, selection.occurrences, strict=True):
        weights = [_PAGE_WEIGHTS[role] for role in reading.role[tokens].tolist()]
        found[keyword.text] = f"{BASE}/{urls[_heaviest(reading.page[tokens].tolist(), weights)]}"
    return Links(found, fill_box)


def to_sections(
    reading: "Reading", selection: "Selection", sections: Sequence[Section], fill_box: bool
) -> Links:
    """Link each term to the section that says most about it, or to its first use there."""
    starts, found = [section.start for section in sections], {}
    for keyword, tokens in zip(selection.keywords, selection.occurrences, strict=True):
        blocks, roles = reading.block[tokens].tolist(), reading.role[tokens].tolist()
        forms = [reading.forms[form].text for form in reading.form[tokens].tolist()]
        shown = keyword.text.lower().split()[0]
        weights = [
            _SECTION_WEIGHTS[role] * (1 if form.lower() == shown else _OTHER_FORM)
            for role, form in zip(roles, forms, strict=True)
        ]
        indexes = [bisect_right(starts, block) - 1 for block in blocks]
        best = _heaviest(indexes, weights)
        start, anchor, texts = sections[best]
        if anchor:
            fragment = quote(anchor, safe="", errors="replace")
        else:
            uses = sorted(
                (role == Role.TITLE, block, form)
                for index, block, role, form in zip(indexes, blocks, roles, forms, strict=True)
                if index == best
            )
            fragment = _text_fragment(keyword, [(texts[at - start], form) for _, at, form in uses])
        found[keyword.text] = f"{PAGE}#{fragment}"
    return Links(found, fill_box)


def _heaviest(groups: Sequence[int], weights: Sequence[float]) -> int:
    """Return the group with the greatest total weight, and the earliest of equals."""
    totals: Counter[int] = Counter()
    for group, weight in zip(groups, weights, strict=True):
        totals[group] += round(100 * weight)
    return min(totals, key=lambda group: (-totals[group], group), default=0)


def _text_fragment(keyword: Keyword, uses: Sequence[tuple[str, str]]) -> str:
    """Quote the first use with its neighbours, since the bare term would match the cloud itself.

    Each use is the text of its block, and the term's first word as it is written there.
    """
    for text, first_word in uses:
        pieces = [piece.replace(SEAM, "") for piece in _NOT_AS_SHOWN.split(text)]
        for term in dict.fromkeys((keyword.text, keyword.query, first_word)):
            for piece in pieces:
                if directive := _in_context(term, piece):
                    return f":~:text={directive}"
    return f":~:text={_encoded(keyword.text)}"


def _in_context(term: str, text: str) -> str:
    """Return `before-,term,-after`, or "" if the text lacks the term or has nothing beside it."""
    pattern = re.escape(term) if is_wide(term[0]) else rf"(?<!\w){re.escape(term)}\w*"
    if not (match := re.search(pattern, text, re.IGNORECASE)):
        return ""
    before = re.compile(_BEFORE).search(text, max(match.start() - _CONTEXT, 0), match.start())
    after = re.compile(_AFTER).match(text, match.end())
    prefix = f"{_encoded(before[0])}-," if before else ""
    suffix = f",-{_encoded(after[0])}" if after else ""
    return f"{prefix}{_encoded(match[0])}{suffix}" if before or after else ""


def _encoded(text: str) -> str:
    """Percent-encode text for a text fragment, in which a hyphen is syntax too."""
    return quote(" ".join(text.split()), safe="", errors="replace").replace("-", "%2D")
