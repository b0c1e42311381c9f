"""In unusual surroundings: other deployments, folders, users and searches."""

import json
import os
import re
import sys

import markdown
import pytest
from support import PAGES, SKETCH, TIDES, Site, python, with_meta, write_files

from semcloud_core.site.settings import resources

NO_HOME = """if True:
    import os, pwd, runpy, sys
    pwd.getpwuid = lambda uid: {}[uid]
    for name in ("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"):
        os.environ.pop(name, None)
    runpy.run_module(sys.argv.pop(1), run_name="__main__")"""


def test_under_mike_the_social_image_is_in_the_versions_folder(site):
    built = site(settings={"social": True}, plugins=["search", "mike"])
    built.command("build", env={"MIKE_DOCS_VERSION": "2.1"})
    url = built.soup().select_one('meta[property="og:image"]')["content"]
    assert url == "https://example.org/docs/2.1/assets/semcloud/index.png"


def test_a_new_font_outdates_the_cached_social_images_and_no_cloud(site, tmp_path, monkeypatch):
    write_files(tmp_path, {"fonts.conf": f"<fontconfig><dir>{tmp_path}/fonts</dir></fontconfig>"})
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    built = site({"index.md": TIDES}, {"social": True})

    def entries():
        return set(built.build().root.glob(".cache/**/site-*/*"))

    before = entries()
    assert entries() == before
    write_files(tmp_path, {"fonts/new.ttf": b""})
    (image,) = entries() - before
    assert b"PNG" in image.read_bytes()[:40]


def test_a_disabled_plugin_silences_the_extension_too(site):
    assert not site(settings={"enabled": False}, markdown_extensions=["semcloud"]).build().clouds()


@pytest.mark.parametrize("length", [-1, 200], ids=["full text", "abstract"])
def test_zensicals_feeds_hold_the_text_and_no_cloud(site, length):
    rss = {"use_git": False, "abstract_chars_count": length, "match_path": "news/.*"}
    rss["date_from_meta"] = {"as_creation": "date"}
    pages = {"index.md": SKETCH, "news/a.md": f"---\ndate: 2024-01-02\n---\n{TIDES}"}
    built = site(pages, plugins=[{"rss": rss}], theme="material", markdown_extensions=["semcloud"])
    built.command("build", tool="zensical")
    (item,) = json.loads(built.html("feed_json_created.json"))["items"]
    assert "Moon" in item["content_html"]
    assert not re.search("svg|style|semcloud-frame|keydown", item["content_html"])
    assert built.clouds()
    assert ">Moon<" in built.soup("news/a").select_one("a[data-semcloud]")["data-semcloud"]


@pytest.mark.parametrize(("theme", "linked"), [("material", False), ("mkdocs", True)])
def test_a_page_that_the_search_leaves_out_does_not_link_to_it(site, theme, linked):
    built = site(PAGES | {"out.md": with_meta(SKETCH, search={"exclude": True})}, theme=theme)
    built.command()
    searches = built.clouds("out")[0].a["xlink:href"].startswith("?q=")
    assert searches == linked == ("bucket" in str(built.search_index()))
    assert built.clouds()[0].a["xlink:href"].startswith("?q=")


def test_a_search_of_titles_alone_or_an_unknown_theme_links_to_sections(site, tmp_path):
    [cloud] = site(plugins=[{"search": {"indexing": "titles"}}]).build().clouds()
    assert cloud.a["xlink:href"].startswith("#")
    assert not cloud.parent.has_attr("data-semcloud-search")
    write_files(tmp_path, {"theme/main.html": "{{ page.content }}"})
    [cloud] = site(theme={"name": None, "custom_dir": "theme"}).build().clouds()
    assert cloud.a["xlink:href"].startswith("#")
    assert cloud.parent.has_attr("data-semcloud-search")


def test_with_the_docs_beside_mkdocs_yml_the_cache_works_and_is_not_published(tmp_path):
    built = Site(tmp_path, {}, plugins=["search", "same-dir"], docs_dir=".", site_dir="site")
    write_files(tmp_path, {"index.md": TIDES})
    built.command("build")
    assert "0 clouds drawn, 1 cached" in built.command("build").stderr
    assert not list(built.out.rglob("*.entry"))


@pytest.mark.skipif(os.name == "nt", reason="every user of Windows has a home")
def test_a_user_without_a_home_gets_clouds_and_no_compiled_code_in_the_checkout(site, tmp_path):
    built = site(settings={"shape": "cloud"})
    python("-c", NO_HOME, "mkdocs", "build", "--strict", cwd=tmp_path)
    assert built.clouds()
    assert not list(tmp_path.glob(".cache/**/compiled/*"))
    html = python("-c", NO_HOME, "markdown", "-x", "semcloud", "docs/index.md", cwd=tmp_path).stdout
    assert "<svg" in html
    assert not (tmp_path / "~").exists()


def test_a_dirty_build_without_a_cache_says_what_it_lacks(site):
    built = site(PAGES | {"all.md": "<!-- semcloud folder: bread -->"}, {"cache": False}).build()
    built.write("all.md", "Changed.\n\n<!-- semcloud folder: bread -->")
    assert "--dirty skips pages that are not in the cache" in built.build(True, False).log
    assert "has no pages" not in built.log


def test_a_first_build_in_english_imports_nothing_that_is_slow_to_start(site):
    built = site(settings={"related": True})
    log = python("-X", "importtime", "-m", "mkdocs", "build", cwd=built.root).stderr
    imported = set(re.findall(r"\| +([\w.]+)$", log, re.MULTILINE))
    assert "numpy" in imported
    assert not imported & {"spacy", "thinc", "numba", "scipy"}


def test_a_page_in_another_script_is_not_passed_over_in_silence(site):
    built = site(
        {"index.md": "# 海\n\n" + "潮汐是月球和太阳的引力造成的海水涨落现象。" * 9}
    ).build()
    assert "(set `language`): index.md" in built.log


def test_the_extension_reads_a_sketch_once_and_uses_its_cache(tmp_path, build_sketch, monkeypatch):
    sketch = build_sketch(write_files(tmp_path / "corpus", {"a.txt": SKETCH}))
    settings = {"semcloud": {"sketch": sketch, "cache_dir": tmp_path / "cache"}}

    def convert():
        return markdown.markdown(TIDES, extensions=["semcloud"], extension_configs=settings)

    first = convert()
    monkeypatch.setattr(resources.header, "read", lambda path: sys.exit("read again"))
    monkeypatch.setattr("semcloud_core.methods.select", None)
    assert convert() == first != markdown.markdown(TIDES)
