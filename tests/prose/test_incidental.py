"""Names that a page's markup shows to be incidental."""

import pickle
from html import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import reading_of

from semcloud_core.base.serialisation import deserialise, serialise
from semcloud_core.language.reading import Reading
from semcloud_core.prose.html import from_html

PROSE = "The Kettle boils the water."
DECLARATIONS = [
    "class Kettle:",
    "    async def Kettle(self):",
    "public final class Kettle extends Pot {",
    "type Kettle struct {",
    "func (s *Stove) Kettle() error {",
    "let mut Kettle = 2;",
    "struct Kettle<T>;",
]


def incidental(text, format="html"):
    return reading_of(text, format).incidental


def profiles(*names):
    links = (f'<a href="https://example.org/{name.lower()}">{name}</a>' for name in names)
    return f"<p>Thanks to {', '.join(links)}.</p>"


@pytest.mark.parametrize("line", DECLARATIONS)
def test_a_declared_name_is_found_in_html_and_in_markdown(line):
    assert incidental(f"<p>{PROSE}</p><pre><code>{escape(line)}</code></pre>") == ("Kettle",)
    assert incidental(f"{PROSE}\n\n```text\n{line}\n```\n", "markdown") == ("Kettle",)


@pytest.mark.parametrize(
    "line", ["import Kettle", "pip install Kettle", "pot = Kettle(2)", "# the Kettle (hot)"]
)
def test_a_name_that_code_only_uses_is_not(line):
    assert incidental(f"<p>{PROSE}</p><pre>{line}</pre>") == ()


@pytest.mark.parametrize(
    "listing",
    [
        '<pre><span></span><code>x\n<span class="k">class</span> <span>Kettle</span>:</code></pre>',
        '<pre class="prism"><span>x<br></span><span>class Kettle {<br></span></pre>',
        "<pre><div>x</div><div>class Kettle {</div></pre>",
        '<pre><span class="linenos">1</span>x\n<span class="linenos">2</span>class Kettle:</pre>',
    ],
)
def test_a_highlighters_markup_does_not_hide_a_declaration(listing):
    assert incidental(f"<p>{PROSE}</p>{listing}") == ("Kettle",)


def test_prose_declares_nothing():
    assert incidental(f"<pre>x</pre>\n<p>{PROSE}\nclass Kettle: a pot</p>") == ()


def test_several_links_to_profiles_are_contributors_and_one_is_not():
    assert incidental(profiles("Okafor", "Lindqvist", "Tanaka")) == (
        "Lindqvist",
        "Okafor",
        "Tanaka",
    )
    assert incidental(profiles("Okafor", "Okafor", "Okafor")) == ()


def test_the_names_survive_the_cache_a_worker_and_an_overview():
    reading = reading_of(f"<p>{PROSE}</p><pre>class Kettle:</pre>", "html")
    assert deserialise(serialise(reading, Reading), Reading).incidental == ("Kettle",)
    assert pickle.loads(pickle.dumps(reading)).incidental == ("Kettle",)
    assert Reading.join([reading_of("A stove.", "text"), reading]).incidental == ("Kettle",)


@given(st.text("<>/(){}: \npreclasKd", max_size=60))
def test_a_listing_never_changes_the_prose(code):
    blocks = from_html(f"<p>{PROSE}</p><pre>{escape(code)}</pre>")
    assert [block.text for block in blocks] == [PROSE]
