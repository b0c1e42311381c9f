"""Find a built page's content and title, and tell the pages that should get no cloud."""

import re

from selectolax.lexbor import LexborNode

from .addresses import stem_of
from .document import Document, html_of
from .generators import Generator

PAGEFIND_BODY = "[data-pagefind-body]"
EXCERPT = ".md-post--excerpt"  # of a post, in the blogs of Material and Zensical
_NEVER_READ = (
    "nav, [role=navigation], [role=search], [role=contentinfo], [role=complementary], "
    "footer:not(blockquote footer, figure footer), [data-pagefind-ignore]"
)
# Where a theme is unknown, its `main` may hold more than the content.
_THEME_PARTS = "aside:not(article aside), [role=banner], " + ", ".join(
    f".{name}, #{name}"
    for name in """menu navbar sidebar side-bar footer breadcrumb breadcrumbs pagination toc
    comments post-meta post-tags""".split()
)
_ENCRYPTED = (
    "#mkdocs-encrypted-content, .staticrypt-html, #staticrypt-form, #hexo-blog-encrypt, "
    ".hugo-encryptor-container"
)
_ERRORS = re.compile(r"(.*/)?(40[0-4]|410|50[0-4x])")
_PRINTS = re.compile(r"(.*/)?(print_page|_print(/.*)?)")
_LISTS = re.compile(r"(.*/)?((tags|categories|archives?)(/[^/]+)?|page/\d+)")
_SEARCH_PARTS = 'form, input, noscript, [id*="search" i], [class*="search" i]'
_LINKED = 0.6  # the share of a page's text in links at which it is an index
_FEWEST_POSTS = 3  # articles that make a page a list of them


def reason_to_skip(page: Document, generator: Generator, path: str) -> str:
    stem = stem_of(path)
    name = stem.rpartition("/")[2]
    robots = (node.attributes.get("content") for node in page.tree.css('meta[name="robots" i]'))
    # Further down, 404 is more likely a page about that error.
    is_error = _ERRORS.fullmatch(stem) and (stem == name or path.endswith(f"/{name}.html"))
    reasons = {
        "redirect": page.has('meta[http-equiv="refresh" i][content*="url" i]'),
        "encrypted": page.has(_ENCRYPTED),
        "noindex": re.search(r"\b(noindex|none)\b", " ".join(filter(None, robots)), re.IGNORECASE),
        "error page": is_error and stem.count("/") < 2,
        "print copy": _PRINTS.fullmatch(stem) or (generator.name == "mdBook" and name == "print"),
        "index": re.fullmatch(generator.no_content, stem),
    }
    return next((reason for reason, holds in reasons.items() if holds), "")


def find_content(page: Document, generator: Generator, selector: str | None) -> list[LexborNode]:
    if selector:
        return _outermost(page.tree.css(selector))
    marked = _outermost(page.tree.css(PAGEFIND_BODY))
    for own in filter(None, generator.content.split(", ")):
        found = page.tree.css_first(own)
        if found and (not marked or _is_inside(found, marked)):
            return [found]
    if marked:
        return marked
    main = page.tree.css_first("main, [role=main]")
    articles = _outermost((main or page.tree).css("article"))
    largest = max(articles, key=_length, default=None)
    # An article may be the content, or one of several cards beside it.
    if largest and (not main or 2 * _length(largest) > _length(main)):
        return [largest]
    return [main] if main else []


def is_search_page(content: LexborNode, path: str) -> bool:
    """A page of that name may as well be about searching, and then it has sections or prose."""
    if stem_of(path).rpartition("/")[2] != "search" or content.css_first("h2, pre"):
        return False
    return any(node.tag != "h1" for node in content.css(_SEARCH_PARTS)) or not content.css("p")


def strip_menus(content: LexborNode, is_precise: bool) -> None:
    parts = content.css(_NEVER_READ if is_precise else f"{_NEVER_READ}, {_THEME_PARTS}")
    for part in _outermost([part for part in parts if part.mem_id != content.mem_id]):
        if not part.css_first("h1"):
            part.decompose()


def is_listing(page: Document, content: LexborNode, is_precise: bool, path: str) -> bool:
    if page.has(EXCERPT):
        return True
    if is_precise:
        return False
    if len(content.css("article :is(h1, h2, h3) a, article a :is(h1, h2, h3)")) >= _FEWEST_POSTS:
        return len(content.css("article")) >= _FEWEST_POSTS
    linked = sum(map(_length, content.css("a[href]")))
    return bool(_LISTS.fullmatch(stem_of(path))) or linked > _LINKED * _length(content)


def title_block(content: LexborNode) -> LexborNode | None:
    """Return the title, or what wraps it with its date and byline."""
    node = content.css_first("h1")
    while node and node.parent and content.mem_id not in (node.mem_id, node.parent.mem_id):
        parent = node.parent
        if parent.tag not in ("header", "hgroup", "a") and _length(parent) > _length(node):
            break
        node = parent
    return node


def title_of(page: Document, content: LexborNode) -> str:
    if heading := content.css_first("h1") or page.tree.css_first(":is(main, article) h1"):
        words = heading.clone()
        for mark in _outermost(words.css(".headerlink, .anchor, [aria-hidden=true], [hidden]")):
            mark.decompose()
        if title := " ".join(words.text().split()).rstrip("¶ "):
            return title
    return page.attribute('meta[property="og:title"]', "content") or _window_title(page)[0]


def site_name(page: Document) -> str:
    named = page.attribute('meta[property="og:site_name"]', "content")
    return named or "".join(_window_title(page)[1:][-1:])


def html_of_all(content: list[LexborNode]) -> str:
    return "".join(map(html_of, content))


def _window_title(page: Document) -> list[str]:
    node = page.tree.css_first("title")
    return re.split(r" [-–—|·] ", " ".join(node.text().split()) if node else "")


def _length(node: LexborNode) -> int:
    return len("".join(node.text().split()))


def _is_inside(node: LexborNode, others: list[LexborNode]) -> bool:
    ids = {other.mem_id for other in others}
    at: LexborNode | None = node
    while at and at.mem_id not in ids:
        at = at.parent
    return at is not None


def _outermost(nodes: list[LexborNode]) -> list[LexborNode]:
    distinct = list({node.mem_id: node for node in nodes}.values())
    return [node for node in distinct if not (node.parent and _is_inside(node.parent, distinct))]
