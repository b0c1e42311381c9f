"""A page's title as plain text, and longer titles for cards where several pages share one."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from html import unescape

from mkdocs.structure.pages import Page

# An end tag, or an element that has none. The `<T>` of `Vec<T>` is neither, and stays as text.
_MARKUP = re.compile(r"</[a-z][\w-]*\s*>|<(?:br|wbr|img)\b", re.IGNORECASE)


def title_of(page: Page) -> str:
    return _text(page.title)


def distinct_titles(pages: Iterable[Page]) -> dict[str, str]:
    """Return, by path, longer titles for the pages that share one, such as "Overview".

    Such a page takes its own heading, or else the names of the menu's sections around it.
    """
    alike = defaultdict(list)
    for page in pages:
        alike[title_of(page).casefold()].append(page)
    found = {}
    for title, group in alike.items():
        if title and len(group) > 1:
            choices = [_longer_titles(page) for page in group]
            counts = Counter(each for own in choices for each in set(own))
            for page, own in zip(group, choices, strict=True):
                if unique := next((each for each in own if counts[each] == 1), None):
                    found[page.file.src_uri] = unique
    return found


def _longer_titles(page: Page) -> list[str]:
    title = title_of(page)
    headings = [_text(item.title) for item in page.toc if item.level == 1][:1]
    found = [heading for heading in headings if heading.casefold() != title.casefold()]
    for section in page.ancestors:
        if (name := _text(section.title)) and name.casefold() != title.casefold():
            found.append(title := f"{name}: {title}")
    return found


def _text(title: object) -> str:
    """Return a title as plain text. MkDocs' titles are HTML, with entities and sometimes tags."""
    html = str(title or "")
    if not _MARKUP.search(html):
        return unescape(html)
    from selectolax.lexbor import LexborHTMLParser

    tree = LexborHTMLParser(html)
    tree.strip_tags(["script", "style", "svg"])
    for line_break in tree.css("br"):
        line_break.replace_with(" ")
    return " ".join(tree.text().split())
