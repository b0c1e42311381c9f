import pytest
from hypothesis import given
from hypothesis import strategies as st

from semcloud_core.prose.blocks import Role
from semcloud_core.prose.formats import guess_format, to_prose
from semcloud_core.prose.html import from_html


def prose(text, format="html"):
    return [" ".join(b.text.replace("\ufffc", " ").split()) for b in to_prose(text, format)[0]]


@pytest.mark.parametrize(
    "markup",
    [
        "<pre><code>secret()</code></pre>",
        "<script>secret</script>",
        "<style>secret{}</style>",
        '<span class="arithmatex">\\(secret\\)</span>',
        "<math><mi>secret</mi></math>",
        "$$secret$$",
        '<a class="headerlink" href="#">secret</a>',
        "<span hidden>secret</span>",
        '<span aria-hidden="true">secret</span>',
        '<span style="display: none">secret</span>',
        '<div class="semcloud-ignore"><p>secret</p></div>',
        "<!-- secret -->",
        "<code>rm -rf secret</code>",
    ],
)
def test_what_is_not_prose_is_left_out(markup):
    assert " ".join(prose(f"<div>before {markup} after</div>")) == "before after"


def test_a_block_ends_a_sentence_and_inline_markup_does_not():
    assert prose("<ul><li>one<li>t<b>w</b>o</ul><table><td>three<td>four") == [
        "one",
        "two",
        "three",
        "four",
    ]


def test_titles_headings_and_emphasis_are_noted():
    title, heading, body = from_html("<h1>A</h1><h2>B</h2><p>so <em>very</em> good</p>")
    assert (title.role, heading.role, body.role) == (Role.TITLE, Role.HEADING, Role.BODY)
    assert [body.text[start:end] for start, end in body.emphasis] == ["very"]


@pytest.mark.parametrize("content", ["<main>{}</main>", '<div role="main">{}</div>', "{}"])
def test_a_whole_page_gives_its_main_content(content):
    page = "<html><title>Tab</title><body><nav>Menu</nav><header>Brand</header>{}<footer>Legal"
    assert prose(page.format(content.format("<p>Story</p>"))) == ["Story"]


def test_deep_nesting_is_read():
    assert prose("<div><span>" * 20_000 + "deep") == ["deep"]


def test_markdown_loses_its_code_and_keeps_its_admonitions():
    text = "# T\n\n- item\n\n    ```\n    secret\n    ```\n\n??? tip\n\n    See [it](http://a.b/secret)."
    assert "secret" not in str(prose(text, "markdown"))
    assert "See it." in prose(text, "markdown")


def test_front_matter_gives_only_the_title():
    blocks, title = to_prose("---\ntitle: 'Tides'\nauthor: secret\n---\nBody.", "markdown")
    assert ([block.text for block in blocks], title) == (["Body."], "Tides")


@pytest.mark.parametrize(
    ("text", "name", "format"),
    [
        ("# Title", "a.txt", "text"),
        ("plain", "a.MD", "markdown"),
        ("# Title\n\nText", "-", "markdown"),
        ("<!DOCTYPE html><p>x", "-", "html"),
        ("Just 1 < 2.", "-", "text"),
    ],
)
def test_the_format_goes_by_name_and_then_by_content(text, name, format):
    assert guess_format(text, name) == format


PIECES = "< > </ <p> </p> <b> </b> <code> </code> <pre> <!-- --> <![ "
PIECES += "& &#0; \" ' = $ ``` * [ ]( # \n \0 é word"


@pytest.mark.parametrize("format", ["html", "markdown", "text"])
@given(pieces=st.lists(st.sampled_from([*PIECES.split(" "), " "]), max_size=40))
def test_any_markup_gives_blocks_whose_spans_lie_inside_them(format, pieces):
    blocks, _ = to_prose("First words.\n\n" + "".join(pieces), format)
    assert "First words" in blocks[0].text
    for block in blocks:
        assert all(0 <= a <= b <= len(block.text) for a, b in block.emphasis + block.code)
