"""Find names that a page's markup shows to be incidental: those of examples and of contributors.

Some are the page's subject all the same, so this is only an input of the ranking.
"""

import re
from collections import Counter
from collections.abc import Collection

from .blocks import Block

_PRE, _TAG = re.compile(r"<pre\b"), re.compile(r"<[^<>]*>")
# Most languages declare a name as in "def name(", "let mut name =" and "type Name struct {". The
# line may start with its number, and a method of Go has its receiver before its name.
_DECLARATION = re.compile(
    r"\n[ \t\d]*+(?:[a-z]++ ){1,4}(?:\([^()\n]*\) )?"
    r"(\w++)(?: ?[({:=<[]|&lt;| [a-z].{0,200}\{(?=\n))"
)
# A link to a profile, such as github.com/name, has a path of one part.
_PROFILE = re.compile(r'href="https?://([^/"]++)/([^/"#?]++)/?"[^<>]{0,500}+>(?:<\w+>)*([^<]+)')
_FEWEST_PROFILES = 3  # at one host; a single such link mostly leads to a product


def incidental_names(html: str) -> set[str]:
    """Return the names that the `pre` elements declare, and the words of links to profiles."""
    listings = (part.partition("</pre>")[0] for part in _PRE.split(html)[1:])
    code = "\n<".join(["", *listings]).replace("<br", "\n<br").replace("</div>", "\n")
    links = _PROFILE.findall(html)
    profiles = Counter(host for host, _ in {(host, path) for host, path, _ in links})
    people = " ".join(text for host, _, text in links if profiles[host] >= _FEWEST_PROFILES)
    return declared_names(_TAG.sub("", code)).union(people.split())


def declared_names(code: str) -> set[str]:
    return set(_DECLARATION.findall(f"\n{code}\n"))


def with_incidental(blocks: list[Block], names: Collection[str]) -> list[Block]:
    """Add the names to those that the first block holds for the whole text."""
    if not (blocks and names):
        return blocks
    return [blocks[0]._replace(incidental=blocks[0].incidental.union(names)), *blocks[1:]]
