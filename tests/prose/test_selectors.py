import re

import pytest
from support import python

from semcloud_core.prose.formats import to_prose
from semcloud_core.prose.selectors import check_selector

PAGE = '<h2 id="ads">Buy</h2><p class="a b">now</p><p>Bees <span data-x="1">really</span> fly</p>'


def text(page, format, *ignore):
    return re.findall(r"\w+", " ".join(block.text for block in to_prose(page, format, ignore)[0]))


@pytest.mark.parametrize(
    ("ignore", "left"),
    [
        ([".nothing"], "Buy now Bees really fly"),
        ([".b"], "Buy Bees really fly"),
        (["#ads, #ads + p", "p > [data-x='1']"], "Bees fly"),
        (["p:has(span)"], "Buy now"),
        (["body"], ""),
        (["*"], ""),
    ],
)
def test_what_a_selector_matches_is_not_read(ignore, left):
    assert text(PAGE, "html", *ignore) == left.split()


def test_markdown_is_matched_as_it_renders_and_plain_text_not_at_all():
    page = "Bees\n\n> quoted\n\nlegal\n{: .small }"
    assert text(page, "markdown", "blockquote", ".small") == ["Bees"]
    assert text("Bees", "text", "*") == ["Bees"]


@pytest.mark.parametrize(
    ("selector", "cause"),
    [
        (" ", "it is empty"),
        ("div[", "do not pair up"),
        ("//div", "XPath"),
        ("div >", "a name is missing"),
        ("p:frist-child", "pseudo-class"),
        (".2col", "digit"),
    ],
)
def test_a_bad_selector_is_named_with_its_cause(selector, cause):
    for attempt in (lambda: check_selector(selector), lambda: text(PAGE, "html", selector)):
        with pytest.raises(ValueError, match=f"{re.escape(repr(selector))} is not a CSS .*{cause}"):
            attempt()


def test_the_parser_is_imported_only_for_a_check():
    code = """if True:
        import sys
        from semcloud_core.prose.selectors import check_selector
        print("selectolax" in sys.modules, check_selector("p.a"), "selectolax" in sys.modules)"""
    assert python("-c", code).stdout.split() == ["False", "None", "True"]
