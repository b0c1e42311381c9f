"""The running prose of a MediaWiki article."""

import re
from collections.abc import Iterator
from typing import Any

from ...base.errors import MissingExtraError, SemcloudError
from ...prose.blocks import Block
from ...prose.html import GAP

_PROSE_TAGS = frozenset(
    "a abbr b big blockquote cite em font i nowiki p poem q s small span strong u".split()
)
_LIST_MARKS = frozenset("*#;:")
# The parser gives up on an element that holds unbalanced markup, and returns it as text. Comments
# and references are unbalanced most often, so they are removed before parsing.
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_REFERENCE = re.compile(r"<ref\b[^<>]*/>|<ref\b[^<>]*>(?:(?!<ref\b).)*?</ref\s*>", re.I | re.S)
_LEFTOVER = re.compile(r"^\s*[|!*#;:=]|\{[{|]|[|}]\}|\[\[|\]\]|</?[a-z]+[ >/]")
_STYLE = re.compile(r"'{2,}|__[^\sa-z]{1,40}?__")
# Links to files and categories are not prose, but each wiki has its own words for "File" and
# "Category". So they are recognised by having no space after the colon, which an article's title
# would have, by a file's suffix, or by standing alone on a line.
_NO_ARTICLE = re.compile(
    r"[^:]*[^:\d]:\S|(?:file|image|category)\s*:|[^:]+:.*\."
    r"(?:jpe?g|png|gif|svg|tiff?|webp|xcf|pdf|djvu|og[agv]|opus|flac|wav|mp3|midi?|webm|mpe?g|stl)$",
    re.IGNORECASE,
)
_CATEGORY_LINE = re.compile(r"^(?:[ \t]*\[\[[^\[\]:|\n]+:[^\[\]\n]*\]\])+[ \t]*$", re.MULTILINE)
_BROKEN = re.compile("[\x00-\x08\x0e-\x1f\ufffd]")


def from_wikitext(source: str) -> list[Block]:
    try:
        import mwparserfromhell
    except ImportError:
        raise MissingExtraError("reading a MediaWiki dump", "wiki") from None
    source = _without_tables(_REFERENCE.sub("", _COMMENT.sub("", source)))
    source = _CATEGORY_LINE.sub("", source)
    try:
        text = "".join(_prose(mwparserfromhell.parse(source, skip_style_tags=True)))
    except (mwparserfromhell.parser.ParserError, RecursionError, ValueError) as error:
        raise SemcloudError(f"its wikitext cannot be parsed ({error})") from None
    # Entities may spell one character as two surrogates, or half of one, or a control code.
    text = _BROKEN.sub(GAP, text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
    lines = (_STYLE.sub("", line).strip() for line in text.split("\n"))
    return [Block(line) for line in lines if line.strip(GAP) and not _LEFTOVER.search(line)]


def _without_tables(source: str) -> str:
    """Drop tables by their lines, since a template often opens or closes one."""
    kept, depth = [], 0
    for line in source.split("\n"):
        start = line.lstrip(": ")
        depth = 0 if start.startswith("==") else depth + start.startswith("{|")
        if not depth:
            kept.append(line)
        elif start.startswith("|}") and not start.startswith("|}}"):
            depth -= 1
    return "\n".join(kept)


def _prose(code: Any) -> Iterator[str]:
    for node in code.nodes:
        kind = type(node).__name__
        if kind == "Text":
            yield node.value
        elif kind == "HTMLEntity":
            yield node.normalize()
        elif kind == "Wikilink":
            if not _NO_ARTICLE.match(str(node.title).strip()):  # a file, a category or another wiki
                yield from _prose(node.text or node.title)
        elif kind == "ExternalLink" and node.title:
            yield from _prose(node.title)
        elif kind == "Tag" and node.wiki_markup in _LIST_MARKS:
            yield "*"  # lists are mostly references and links, and their lines are dropped
        elif kind == "Tag" and str(node.tag).lower() in _PROSE_TAGS:
            yield from _prose(node.contents)
        else:
            yield GAP
