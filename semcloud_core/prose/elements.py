"""What an element says about the text inside it, and which elements hold no prose."""

import re
from collections.abc import Mapping

from selectolax.lexbor import LexborNode

# The flags of an element, as bits of a plain int. An IntFlag would take most of the time of reading
# a page.
SKIPPED, EMPHASIS, CODE, LINK, HEADING, TITLE, ITEM, CELL = (1 << bit for bit in range(8))
MAIN, ARTICLE, MENU, NAVIGATION = (1 << bit for bit in range(8, 12))
CAPTION = 1 << 12  # the header of a table column, or the title of an admonition
SIGNATURE = 1 << 13  # the signature of a function or class; only its name is read
FIELD = 1 << 14  # in one of Sphinx's lists of parameters
MUTED = 1 << 15  # not read, though an element further in may be
ASIDE, QUOTE = 1 << 16, 1 << 17

INLINE = frozenset(
    """a abbr acronym autoref b bdi bdo big br cite code data del dfn em font i img ins kbd mark
    math mjx-container nobr q rb ruby s samp small span strike strong sub sup svg time tt u var
    wbr""".split()
)
# Skipped without splitting the word around them.
UNSEEN = frozenset({"rt", "rp", "rtc", "-comment"})

_NO_PROSE = """head title script style template noscript noembed noframes pre xmp math svg textarea
    select button iframe object canvas audio video del mjx-container"""
_TAGS = {
    **dict.fromkeys(_NO_PROSE.split(), SKIPPED),
    **dict.fromkeys(("b", "strong", "em", "i", "dfn", "mark"), EMPHASIS),
    **dict.fromkeys(("code", "kbd", "samp", "tt"), CODE),
    **dict.fromkeys(("h2", "h3", "h4", "h5", "h6"), HEADING),
    **{"h1": TITLE, "main": MAIN, "article": ARTICLE, "nav": MENU | NAVIGATION},
    **{"li": ITEM, "dd": ITEM, "dt": ITEM | EMPHASIS, "td": CELL, "th": CELL | CAPTION},
    "summary": CAPTION,
    "aside": ASIDE,
    "blockquote": QUOTE,
}
_GENERATED = {
    "this project": "semcloud-ignore semcloud-frame semcloud-cards",
    "code and mathematics": """arithmatex math katex katex-display MathJax mermaid highlight
        highlighttable codehilite codehilitetable""",
    "Markdown": """headerlink header-anchor hash-link footnote-ref footnote-backref toc sr-only
        visually-hidden twemoji keys tabbed-labels markdown-alert-title""",
    "Material": """md-content__button md-tags md-tag md-source-file md-source-date md-feedback
        md-sidebar md-path md-pagination md-meta md-post__header md-post__meta md-post__authors
        md-post__action git-revision-date-localized-plugin""",
    "mkdocstrings": """doc-labels doc-symbol doc-section-title doc-class-bases doc-signature
        doc-overloads mkdocstrings-source""",
    "notebooks": """jp-CodeCell jp-InputPrompt jp-OutputArea jp-CodeMirrorEditor CodeMirror
        clipboard-copy-txt anchor-link code_cell nbinput nboutput cell_input cell_output""",
    "Sphinx": """viewcode-link viewcode-back toctree-wrapper versionmodified footnote-reference
        fn-bracket backrefs section-number caption-number sd-tab-label tab-label sphx-glr-timing
        sphx-glr-footer sphx-glr-signature""",
}
_CLASSES = {
    **dict.fromkeys(" ".join(_GENERATED.values()).split(), SKIPPED),
    **dict.fromkeys(("admonition-title", "custom-block-title", "callout-title", "rubric"), CAPTION),
    **dict.fromkeys(("doc-heading", "sig-object"), SIGNATURE),
    "doc-section-item": MUTED,  # only the author's description in it is read
    "field-list": FIELD,
}
_ROLES = {
    **dict.fromkeys(("tab", "tablist", "doc-noteref"), SKIPPED),
    **dict.fromkeys(("banner", "contentinfo", "complementary", "search"), MENU),
    "navigation": MENU | NAVIGATION,
    "main": MAIN,
}
_MENUS = frozenset({"aside", "header", "footer", "dialog"})
_MENU_NAMES = frozenset({"nav", "navbar", "navigation", "menu", "sidebar", "footer", "breadcrumb"})
_HIDING_STYLE = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)


def flags_of(tag: str, attributes: Mapping[str, str | None], outer: int) -> int:
    """Return an element's flags, including the `outer` flags of its ancestors."""
    flags = outer | _TAGS.get(tag, 0)
    # Inside the content, a header holds its title and an aside holds a remark.
    if tag in _MENUS and not outer & (MAIN | ARTICLE):
        flags |= MENU
    if not attributes:
        return flags
    classes = (attributes.get("class") or "").split()
    for name in classes:
        flags |= _CLASSES.get(name, 0)
    flags |= _ROLES.get(attributes.get("role") or "", 0)
    if (
        "hidden" in attributes
        or "data-pagefind-ignore" in attributes
        or attributes.get("aria-hidden") == "true"
        # Bootstrap's class hides an element, unless another shows it at some width: d-md-block.
        or ("d-none" in classes and sum(name.startswith("d-") for name in classes) == 1)
        or ("style" in attributes and _HIDING_STYLE.search(attributes["style"] or ""))
        or (tag == "label" and (attributes.get("for") or "").startswith("__tabbed"))
        or (tag == "dt" and outer & FIELD and ("field-odd" in classes or "field-even" in classes))
        or attributes.get("id") == "__comments"
    ):
        return flags | SKIPPED
    if tag == "a":
        # These do not count as links: a heading's link to itself, links in code, and mkdocstrings'
        # cross-references, which are not yet links when the plugin sees them.
        plain = flags & (HEADING | TITLE) or outer & CODE or "autorefs" in classes
        return flags | LINK if "href" in attributes and not plain else flags
    if tag in ("div", "ul") and not _MENU_NAMES.isdisjoint([*classes, attributes.get("id")]):
        flags |= MENU
    return flags & ~MUTED if "doc-md-description" in classes else flags


# Some parts of generated documentation have no class, and are known by their text or neighbours.
_DEFINED_NAME = re.compile(r"(?:(?:async|def|class) )*(?:\w+(?:\.|::))*([\w-]+)")
_TYPE_FIELDS = ("Type", "Return type", "Yield type")


def defined_name(signature: LexborNode) -> str:
    """Return `heat` for `kiln.Kiln.heat(degrees: int = 3)`."""
    named = signature.css_first(".descname, .doc-object-name")
    found = _DEFINED_NAME.match((signature if named is None else named).text().strip())
    return found[1] if found and not found[1].startswith("__") else ""


def is_type_field(field: LexborNode) -> bool:
    """Say whether a `dd` of Sphinx holds only the type of something."""
    label = field.prev
    while label is not None and not label.is_element_node:
        label = label.prev
    return label is not None and label.text().rstrip(":") in _TYPE_FIELDS


def is_default_title(caption: LexborNode) -> bool:
    """Say whether a box's title only repeats its kind, as that of `!!! recipe` does."""
    box = caption.parent
    kinds = (box.attributes.get("class") or "").lower().split() if box is not None else []
    return caption.text().strip().lower() in kinds
