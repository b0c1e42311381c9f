"""`semcloud site` on real builds."""

import json

import pytest
from bs4 import BeautifulSoup
from generators import DOCS, KIN, build, page_file, run
from support import SOURDOUGH, TIDES, Site, clouds_in, files_in, with_meta, write_files

LINKS = {
    "material": "?q=",
    "mkdocs": "?q=",
    "readthedocs": "../../search.html?q=",
    "zensical": "#",
    "alabaster": "../search.html?q=",
    "furo": "../search.html?q=",
    "hugo": "#",
}


@pytest.fixture(autouse=True)
def in_the_project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def soup(site, stem):
    return BeautifulSoup(page_file(site, stem).read_bytes(), "html.parser")


def words(cloud):
    return [text.get_text() for text in cloud.select("text")]


@pytest.mark.parametrize("name", LINKS)
def test_each_generator_gets_the_plugins_words_and_its_own_search(cli, tmp_path, name):
    site = build(name, tmp_path)
    before = files_in(site)
    assert "3 with a cloud" in cli("site", site, "--strict", "--concurrency", 1).out
    page = soup(site, "guide/bread")
    (cloud,) = clouds_in(page)
    assert cloud.parent.find_previous_sibling().name == "h1"
    theme = "mkdocs" if name == "mkdocs" else "readthedocs"  # whose column is of the usual width
    expected = Site(tmp_path / "plugin", {"index.md": SOURDOUGH}, theme=theme).build()
    assert words(cloud) == expected.words()
    assert {link["xlink:href"][: len(LINKS[name])] for link in cloud.select("a")} == {LINKS[name]}
    style = page.select_one('link[href$="semcloud.css"]')["href"]
    assert (page_file(site, "guide/bread").parent / style).is_file()
    after = files_in(site)
    assert ", 0 changed" in cli("site", site).out
    assert files_in(site) == after
    cli("site", site, "--remove")
    assert files_in(site) == before


def test_a_page_with_the_plugins_cloud_gets_no_second_one(cli, site):
    built = site(theme="material").build()
    before = files_in(built.out)
    assert cli("site", built.out, "--concurrency", 1).status == 0
    assert files_in(built.out) == before


def test_zensical_gets_all_that_the_extension_cannot_give(cli, tmp_path):
    post = f"---\ndate: 2024-01-02\nslug: post\n---\n{TIDES}\n\nSo much for today."
    hidden = with_meta(DOCS["guide/sketch.md"], search={"exclude": True})
    pages = KIN | {"blog/index.md": "# Blog", "blog/posts/post.md": post, "sketch.md": hidden}
    pages["all.md"] = "# All\n\n<!-- semcloud folder: bread -->"
    config = {"site_name": "Sea", "site_url": "https://example.org/docs/", "theme": {"font": False}}
    config |= {"plugins": ["search", "blog"]}
    files = {f"docs/{path}": text for path, text in pages.items()}
    write_files(tmp_path, files | {"mkdocs.yml": json.dumps(config)})
    write_files(tmp_path, {"semcloud.yml": "social: true\nrelated: 1\nsite_background: true\n"})
    run(tmp_path, "zensical", "build")
    assert cli("site", "site", "--strict").status == 0
    site = tmp_path / "site"
    assert "gluten" in " ".join(words(*clouds_in(soup(site, "all"))))
    assert words(*clouds_in(soup(site, "blog"))) == words(
        *clouds_in(soup(site, "blog/2024/01/02/post"))
    )
    image = soup(site, "sea/moon").select_one('meta[property="og:image"]')["content"]
    assert (site / image.removeprefix("https://example.org/docs/")).read_bytes()[1:4] == b"PNG"
    assert soup(site, "bread/dough").select_one(".semcloud-card")["href"] == "../../bread/starter/"
    assert [
        card.span.text for card in soup(site, "sea").select("[class=semcloud-cards]:not([role]) a")
    ] == [
        link.text.strip()
        for link in soup(site, "sea").select(
            '.md-nav--primary a[href$="moon/"], .md-nav--primary a[href$="tides/"]'
        )
    ]
    assert soup(site, "sketch").select(".semcloud-frame:not([data-semcloud-search]) a")


def test_a_search_index_that_is_built_afterwards_has_no_word_of_ours(cli, tmp_path):
    site = build("hugo", tmp_path, DOCS | {"moon.md": KIN["sea/moon.md"]})

    def index(name):
        run(tmp_path, "pagefind", "--site", "site", "--output-path", name)
        return sorted(path.name for path in (tmp_path / name / "fragment").iterdir())

    before = index("before")  # the names are checksums of the pages' text
    cli("site", site, "--related", "--concurrency", 1)
    assert soup(site, "tides").select(".semcloud-card")
    assert index("after") == before
