"""An insertion never damages a page, however awkward its markup."""

import random

import pytest
from selectolax.lexbor import LexborHTMLParser
from support import TIDES, files_in, write_files

from semcloud_core.site.markup.markers import OWN, place
from semcloud_core.site.markup.social import with_tags
from semcloud_core.site.markup.tags import attributes, head_end, tags

PROSE = "".join(f"<p>{text}</p>" for text in TIDES.split("\n\n")[1:] if len(text) > 100)
DECOYS = ["</div>", "</main>", "</head>", "<body>", "</h1>", "<h1>", "<main>", "</nav>", "</body>"]
IN_HEAD = [
    "<script>let a = '{}'</script>",
    "<script><!-- <script>{}</script> --></script>",
    "<style>/* {} */</style>",
    "<!-- {} -->",
    "<!--{}--!>",
    "<!-->",
    "<title>{}</title>",
    "<noscript>{}</noscript>",
    "<template><div>x</div></template>",
    '<meta name="a" content="{}">',
    "<meta content='\"{}' name=b>",
    "\r\n",
]
IN_BODY = [
    *IN_HEAD,
    '<button data-code="{}"></button>',
    '<img alt = "{}" src=a"b>',
    "<textarea>{}</textarea>",
    "<xmp>{}</xmp>",
    "<iframe>{}</iframe>",
    "<svg><style/><![CDATA[>{}]]><title>a</title></svg>",
    "<math><mi>x</mi></math>",
    "<?php echo 1 ?>",
    "<pre>\n\nx</pre>",
    "<p>unclosed",
    "<b>bold",
    "</b>",
    "<a name=top>",
    "<a href=x>link</a>",
    "<div>",
    "</div>",
    "</p>",
    "<DIV\nclass=x>x</DIV\n>",
    "<ul><li>one<li>two</ul>",
    "<table>stray<tr><td>cell</table>",
    "<select><option>a</select>",
    "<p>a <em>b <!-- semcloud --> c</em> d</p>",
    "<h2>a<!-- semcloud related --></h2>",
    '<i title="<!-- semcloud -->">é</i>',
    "<!--@12-->",
    "a < b &am",
    "<nav><ul>" + "<li><a href=a.html>Item</a>" * 200 + '<li title="{}"></ul></nav>',
]
ENDINGS = ["</body></html>\n", "", "<!-- cut", '<div class="cut', "<script>cut", "</html>late"]


def awkward_page(rng, topic):
    def some(pieces):
        chosen = rng.choices(pieces, k=rng.randrange(4))
        return "".join(piece.replace("{}", rng.choice(DECOYS)) for piece in chosen)

    def maybe(text):
        return text * (rng.random() < 0.7)

    holder = rng.choice(["main", "article", "div"])
    head = f"{maybe('<!doctype html>')}{maybe('<html>')}{maybe('<head>')}{some(IN_HEAD)}"
    head += maybe("</head>") + maybe("<body>")
    prose = PROSE.replace("<p>", f"<p>{topic}: ")
    content = f"{some(IN_BODY)}<h1>Tides</h1>{some(IN_BODY)}{prose}{some(IN_BODY)}"
    body = f"{some(IN_BODY)}<{holder}>{content}{maybe(f'</{holder}>')}{some(IN_BODY)}"
    return head + body + rng.choice(ENDINGS)


def parsed(html):
    """Return the tree that a browser builds, without our nodes, and how many clouds it had."""
    tree = LexborHTMLParser(html, scripting=True)
    clouds = len(tree.css(".semcloud-frame"))
    ours = '.semcloud-frame, .semcloud-cards, [href$="semcloud.css"], [src$="semcloud.js"]'
    for node in tree.css(f"{ours}, meta[property], meta[name^=twitter]"):
        node.remove()
    rest = tree.html.replace("<!--semcloud:begin-->", "").replace("<!--semcloud:end-->", "")
    return rest, clouds


def test_the_parsed_page_less_our_nodes_is_the_parsed_original(cli, tmp_path):
    rng = random.Random(0)
    topics = ["".join(rng.choices("aeklmnost", k=7)) for _ in range(120)]
    pages = {f"{topic}.html": awkward_page(rng, topic).encode() for topic in topics}
    site = write_files(tmp_path / "site", pages)
    flags = "--related", "--words", 5, "--concurrency", 1, "--no-cache", "--site-background=false"
    assert cli("site", site, *flags).status == 0
    drawn = 0
    for path, original in pages.items():
        rest, clouds = parsed((site / path).read_bytes())
        assert rest == parsed(original)[0], original
        drawn += bool(clouds)
    assert drawn > 0.8 * len(pages)
    cli("site", site, "--remove")
    assert files_in(site) == pages


def test_social_tags_go_into_the_head_of_any_page():
    rng = random.Random(1)
    for _ in range(300):
        original = awkward_page(rng, "Sea")
        changed = with_tags(
            original, "https://example.org/a.png", 'A "<b>"', "https://example.org/"
        )
        assert parsed(changed) == parsed(original), original
        found = LexborHTMLParser(changed, scripting=True).css("head > meta[property]")
        values = {node.attributes["property"]: node.attributes["content"] for node in found}
        assert values["og:title"] == 'A "<b>"'
        assert {"og:type", "og:image", "og:url"} <= values.keys()


def test_the_tokeniser_finds_the_comments_that_the_parser_does():
    rng = random.Random(2)
    for _ in range(300):
        pieces = (piece.replace("{}", "<!--?-->") for piece in rng.choices(IN_BODY, k=6))
        html = f"<body>{'<!--?-->'.join(pieces)}"
        nodes = LexborHTMLParser(html, scripting=True).root.traverse(include_text=True)
        expected = sum(node.is_comment_node and node.html == "<!--?-->" for node in nodes)
        assert sum(html[start:end] == "<!--?-->" for _, start, end in tags(html)) == expected, html


@pytest.mark.parametrize("html", ["", "\ufeff", "<!doctype html>", "<title>a</title>"])
def test_a_page_with_no_body_is_all_head(html):
    assert head_end(html) == len(html)


def test_attributes_are_read_as_a_browser_reads_them():
    html = """<meta A='x>y' b=1&amp;2 c a="second">"""
    assert attributes(html, next(tags(html))) == {"a": "x>y", "b": "1&2", "c": ""}


def test_the_plugin_takes_no_attribute_for_a_title_or_a_marker():
    html = '<h1 title="</h1>">A</h1><p title="<!-- semcloud -->">B</p>'
    assert place(html, {OWN: "X"}, "title") == html.replace("A</h1>", "A</h1>X")


def test_what_an_earlier_release_wrote_into_an_attribute_is_taken_out(cli, tmp_path):
    page = f'<main><h1>Tides</h1>{PROSE}<button data-code="{{}}</main>"></button></main>'
    old = '<!--semcloud:begin--><script src="./assets/semcloud-site/semcloud.js" defer></script>'
    original = page.replace("{}", "")
    for flags in ((), ("--remove",)):
        site = write_files(tmp_path, {"a.html": page.replace("{}", f"{old}<!--semcloud:end-->")})
        cli("site", site, "--concurrency", 1, "--no-cache", *flags)
        assert parsed((site / "a.html").read_text()) == (parsed(original)[0], int(not flags))
    assert (site / "a.html").read_text() == original
