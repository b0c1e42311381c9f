import pytest
from hypothesis import given
from hypothesis import strategies as st

from semcloud_core.prose.blocks import Container, Role
from semcloud_core.prose.formats import guess_format, to_prose
from semcloud_core.prose.html import from_html
from semcloud_core.prose.spelling import clean


def prose(text, format="html"):
    blocks, _ = to_prose(text, format)
    return [" ".join(clean(block.text).replace("\ufffc", " ").split()) for block in blocks]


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
        '<div class="d-none name">secret</div>',
        '<div class="semcloud-ignore"><p>secret</p></div>',
        "<!-- secret -->",
        "<code>rm -rf secret</code>",
        '<div class="semcloud-frame"><p>secret</p></div>',
        '<ul class="semcloud-cards"><li>secret</li></ul>',
        "<div data-pagefind-ignore>secret</div>",
    ],
)
def test_what_is_not_prose_is_left_out(markup):
    assert " ".join(prose(f"<div>before {markup} after</div>")) == "before after"


def test_what_only_a_narrow_screen_hides_is_prose():
    assert prose('<p class="d-none d-md-block">Kilns</p>') == ["Kilns"]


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


def test_many_unclosed_tags_leave_the_others_their_meaning():
    html = "<font><ruby>字<rt>reading</ruby>" * 3000 + "<h2>Glaze</h2><pre>secret</pre>"
    *_, heading = blocks = from_html(html)
    assert (heading.text, heading.role) == ("Glaze", Role.HEADING)
    assert "reading" not in str(blocks)


@pytest.mark.parametrize(
    "stray",
    [
        "<title>",
        "<TITLE lang=en>",
        "<title/>",
        "<textarea>",
        "<script>",
        '<script src="a.js"/>',
        "<iframe>",
        "<template>",
        "<plaintext>",
        "<!--",
    ],
)
@pytest.mark.parametrize("later", ["", "<svg><title>Icon</title></svg>"])
def test_a_tag_that_never_closes_does_not_swallow_the_page(stray, later):
    assert prose(f"<p>Add {stray} here.</p><p>Glaze runs.</p>{later}")[1:] == ["Glaze runs."]


def test_a_script_that_was_cut_short_is_still_no_prose():
    assert prose("<p>Glaze runs.</p><script>var secret = 1") == ["Glaze runs."]


def test_links_lists_and_tables_are_noted():
    body, item, cell = from_html(
        '<p>a <a href="x">link</a> <a id="y">anchor</a><ul><li><p>b</ul><table><td>c'
    )
    assert [body.text[start:end] for start, end in body.links] == ["link"]
    assert [block.container for block in (body, item, cell)] == list(Container)[:3]


def test_a_line_that_opens_with_a_capital_or_a_label_is_a_block_of_its_own():
    assert prose("<p>Red clay<br>White clay<br>\nfrom Kent</p>") == [
        "Red clay",
        "White clay from Kent",
    ]
    assert prose("<p><b>Body</b> stoneware\n<b>Cone</b> ten") == ["Body stoneware", "Cone ten"]


def test_a_reading_over_a_character_does_not_part_a_word():
    ruby = "<ruby><rb>陶</rb><rp>(</rp><rt>とう</rt><rp>)</rp>器<rt>き</rt></ruby>"
    assert prose(f"<p>白い{ruby}です</p>") == ["白い陶器です"]


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("SiO<sub>2</sub>", "SiO2"),
        ("Al<sub>2</sub>O<sub>3</sub>", "Al2O3"),
        ("NO<sub>x</sub>", "NOx"),
        ("I<sup>2</sup>S", "I2S"),
        ("y<sub>k</sub>", "y"),
        ("silica<sup>3</sup>", "silica"),
        ("4<sup>th</sup>", "4"),
        ("SiO~2~", "SiO2"),
    ],
)
def test_only_the_index_of_a_formula_joins_its_word(markup, text):
    assert prose(f"Add {markup} now.", "markdown") == [f"Add {text} now."]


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
        assert all(
            0 <= a <= b <= len(block.text) for a, b in block.emphasis + block.code + block.links
        )
