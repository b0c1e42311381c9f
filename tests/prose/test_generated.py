"""What generators and templates write around an author's words."""

import re

import pytest
from selectolax.lexbor import LexborHTMLParser
from support import Site, python

from semcloud_core.prose.formats import to_prose
from semcloud_core.prose.html import from_html

MODULE = '''
class Hive(dict):
    """Bees live here."""

    def smoke(self, puffs: int = 2) -> bool:
        """Calm the colony.

        Args:
            puffs: Squeezes of the bellows.

        Returns:
            Whether they settled.

        Note:
            Burn pine needles.
        """
'''
API_WORDS = """Hive Bees live here smoke Calm the colony Squeezes of the bellows Whether they
    settled Burn pine needles"""


def words(blocks):
    return set(re.findall(r"[^\W\d]+", " ".join(block.text for block in blocks)))


def markdown_words(text):
    return words(to_prose(text, "markdown")[0])


@pytest.mark.parametrize("style", ["table", "list", "spacy"])
def test_of_mkdocstrings_only_names_and_docstrings_are_read(tmp_path, style):
    (tmp_path / "apiary.py").write_text(MODULE)
    options = {"docstring_section_style": style, "show_root_heading": True}
    handlers = {"python": {"paths": [str(tmp_path)], "options": options}}
    site = Site(
        tmp_path,
        {"index.md": "# Hive\n\n::: apiary.Hive"},
        {"enabled": False},
        [{"mkdocstrings": {"handlers": handlers}}],
        theme="material",
    ).build(strict=False)
    assert words(from_html(site.html())) == set(API_WORDS.split())


def test_of_sphinx_only_names_and_docstrings_are_read(tmp_path):
    pytest.importorskip("sphinx")
    extensions = [f"sphinx.ext.{name}" for name in ("autodoc", "napoleon", "viewcode")]
    files = {
        "apiary.py": MODULE,
        "conf.py": f"import sys; sys.path.append({str(tmp_path)!r}); extensions = {extensions}",
        "other.rst": "Swarms\n======",
        "index.rst": "Hive\n====\n\n.. toctree::\n\n   other\n\n.. versionadded:: 2\n\n"
        ".. autoclass:: apiary.Hive\n   :members:\n   :show-inheritance:",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    python("-m", "sphinx", "-q", tmp_path, tmp_path / "out")
    page = (tmp_path / "out" / "index.html").read_text("utf-8")
    assert words(from_html(page)) == set(API_WORDS.split())


def test_a_built_page_of_material_gives_the_prose_of_its_markdown(tmp_path):
    text = "---\ntags: [insects]\n---\nBees[^1].\n\n!!! tip\n    Wax.\n\n"
    text += '=== "Spring"\n    Honey.\n\n[^1]: Comb.'
    site = Site(
        tmp_path,
        {"hives.md": text},
        {"enabled": False},
        ["tags"],
        theme={"name": "material", "features": ["content.action.edit"]},
        repo_url="https://example.org/repo",
        edit_uri="edit/",
        extra={"analytics": {"feedback": {"title": "Any good?", "ratings": []}}},
        markdown_extensions=[
            "admonition",
            "footnotes",
            {"pymdownx.tabbed": {"alternate_style": True}},
        ],
    ).build(strict=False)
    content = LexborHTMLParser(site.html("hives")).css_first("article").html
    assert all(added in content for added in ("insects", "Hives", "Any good?", "Spring"))
    assert words(from_html(content, whole_page=False)) == {"Bees", "Wax", "Honey", "Comb"}
    assert markdown_words(text) == {"Bees", "Wax", "Honey", "Comb"}


def test_of_a_notebook_only_the_text_cells_are_read():
    html = """<div class="jp-MarkdownCell"><h2>Swarms<a class="anchor-link">¶</a></h2></div>
        <div class="jp-Cell jp-CodeCell"><div class="jp-InputPrompt">In [4]:</div>
        <div class="clipboard-copy-txt">count(bees)</div><table><td>output</table></div>"""
    assert [block.text.strip(" \ufffc") for block in from_html(html)] == ["Swarms"]


@pytest.mark.parametrize(
    "callout",
    [
        "!!! warning\n    Bees sting.",
        "!!! folklore\n    Bees sting.",
        "???+ faq\n    Bees sting.",
        '!!! note "Bees"\n    sting.',
        "> [!IMPORTANT]\n> Bees sting.",
        "> [!bug]- Bees\n> sting.",
        "> **Warning**\n> Bees sting.",
        ":::tip[Bees]\nsting.\n:::",
        "::: warning\nBees sting.\n:::",
        ":::{hint}\nBees sting.\n:::",
        "/// caution | Bees\nsting.\n///",
        "**Note:** Bees sting.",
        "NOTE: Bees sting.",
        "[TOC]\n\nBees sting.",
        "<p>:::info\nBees sting.\n:::</p>",
        "<p>!!! info\nBees sting.</p>",
    ],
)
def test_a_callout_gives_only_what_its_author_wrote(callout):
    assert markdown_words(callout) == {"Bees", "sting"}


@pytest.mark.parametrize(
    "entry",
    [
        "### Forage\n\nClover.",
        "**Forage**\n\nClover.",
        "**Forage:** Clover.",
        "Forage:\n\n- Clover",
        "| Forage |\n|---|\n| Clover |",
    ],
)
def test_a_label_is_read_until_it_is_repeated_like_a_template(entry):
    assert markdown_words(f"{entry}\n\n" * 2) == {"Forage", "Clover"}
    assert markdown_words(f"{entry}\n\n" * 3) == {"Clover"}


def test_a_stock_label_is_left_out_sooner():
    assert markdown_words("| Name | Default value |\n|---|---|\n| Clover | |") == {"Clover"}
    assert markdown_words("## Examples\n\nClover.") == {"Examples", "Clover"}
    assert markdown_words("## Examples\n\nClover.\n\n" * 2) == {"Clover"}


def test_titles_code_and_sentences_are_no_labels():
    assert markdown_words("# Notes\n\n" + "**`name`**\n\n**Error** pages differ.\n\n" * 3) == {
        "Notes",
        "name",
        "Error",
        "pages",
        "differ",
    }
