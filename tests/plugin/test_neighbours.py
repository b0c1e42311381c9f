"""Beside real plugins and under other hosts."""

import re
from urllib.parse import unquote

import markdown
import pytest
from PIL import Image
from support import PAGES, SKETCH, SOURDOUGH, TIDES, Site, with_meta

from semcloud_core import SemcloudError

POSTS = {
    "index.md": "# Home\n\n<!-- semcloud site -->",
    "blog/index.md": "# Blog",
    "blog/posts/tides.md": f"---\ndate: 2024-01-02\nslug: tides\ncategories: [Sea]\n---\n{TIDES}",
    "blog/posts/bread.md": f"---\ndate: 2024-01-01\nslug: bread\n---\n{SOURDOUGH}",
}
OURS = re.compile(
    r'<div class="semcloud-frame.*?</svg></div>|<script src="[^"]*semcloud[^>]*></script>'
    r"|<link [^>]*semcloud.css[^>]*>"
)


def blog(site, pages=None, plugins=(), **settings):
    return site(POSTS | (pages or {}), settings, ["search", "blog", *plugins], theme="material")


def test_each_post_has_its_teaser_on_every_listing(site):
    built = blog(site).build()
    tides, bread = built.words("blog/2024/01/02/tides"), built.words("blog/2024/01/01/bread")
    assert built.words("blog") == built.words("blog/archive/2024") == tides + bread
    assert built.words("blog/category/sea") == tides != []
    assert built.soup("blog").select(".md-post--excerpt h2 + .semcloud-frame")
    assert not built.configure(blog=False).build().clouds("blog")


def test_a_post_keeps_both_sidebars_and_so_gets_no_broad_layout(site):
    built = blog(site, {"wide.md": f"---\nhide: [navigation]\n---\n{SKETCH}"}).build()
    assert built.soup("wide").select(".semcloud-broad")
    assert built.soup("blog/2024/01/02/tides").select(".semcloud-frame:not(.semcloud-broad)")


def test_a_teasers_links_start_from_the_listing(site):
    built = blog(site, search_url="{base_url}/s?q={query}").build()
    assert built.clouds("blog")[0].a["xlink:href"].startswith("../s?q=")


@pytest.mark.parametrize("theme", ["material", "mkdocs", "readthedocs"])
def test_nothing_else_in_the_site_changes(site, theme, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    dates = {"as_creation": "date", "as_update": "date"}
    rss = {"rss": {"use_git": False, "abstract_chars_count": -1, "date_from_meta": dates}}
    plugins = ["search", *["blog"] * (theme == "material"), rss]
    pages = {path: text for path, text in POSTS.items() if "blog" in path}
    built = site(pages, plugins=plugins, theme=theme, site_description="Test")

    def files():
        found = {path: path.read_text("latin-1") for path in built.out.rglob("*") if path.is_file()}
        return {path: "".join(OURS.sub("", text).split()) for path, text in found.items()}

    built.command("build")  # Material's plugins keep state within a process
    assert any("<svg" in clouds for clouds in built.all_clouds().values())
    ours = files()
    for name in ("semcloud.js", "semcloud.css"):
        del ours[built.out / "assets" / "semcloud" / name]
    built.configure(enabled=False).command("build")
    assert ours == files()
    assert "Fundy" in ours[built.out / "feed_rss_created.xml"]


@pytest.mark.parametrize(
    ("meta", "plugins", "serve_url"),
    [
        ("password: hush", [{"encryptcontent": {"kdf_pow": 1}}], None),
        ("draft: true", [], None),
        ("draft: true", [], "http://127.0.0.1/"),
    ],
    ids=["encrypted", "draft", "served draft"],
)
def test_no_word_of_a_private_page_gets_out(site, meta, plugins, serve_url):
    secret = {"blog/posts/secret.md": f"---\ndate: 2024-01-03\n{meta}\n---\n{SKETCH}"}
    built = blog(site, secret, plugins, social=True, site_background=True)
    built.build(strict=False, command="serve" if serve_url else "build", serve_url=serve_url)
    clouds = str(built.all_clouds())
    assert ("Moon" in clouds, "bucket" in clouds) == (True, False)
    assert len(list(built.out.glob("assets/semcloud/**/*.png"))) == 2
    assert not any(b"bucket" in p.read_bytes() for p in built.root.glob(".cache/**/site-*/*"))


def test_a_draft_document_stays_out_while_it_is_served(site):
    built = site(POSTS | {"wip.md": SKETCH}, draft_docs="wip.md")
    built.build(command="serve", serve_url="http://127.0.0.1/")
    assert "bucket" in built.html("wip")
    assert "bucket" not in str(built.all_clouds())


def test_a_social_image_is_written_and_announced(site):
    built = site(settings={"social": True}).build()
    url = built.soup("bread/starter").select_one('meta[property="og:image"]')["content"]
    image = Image.open(built.out / url.removeprefix("https://example.org/docs/")).convert("L")
    assert image.size == (1200, 630)
    title, cloud = image.crop((40, 0, 400, 520)), image.crop((420, 0, 1200, 630))
    assert title.getextrema()[0] < 100 > cloud.getextrema()[0]


def test_another_plugins_social_image_is_respected(site, tmp_path):
    (tmp_path / "hook.py").write_text(
        "def on_post_page(output, **_):\n"
        """    return output.replace('</head>', '<meta property=og:image content=theirs></head>')"""
    )
    tags = (
        site(settings={"social": True}, hooks=["hook.py"]).build().soup().select("meta[property]")
    )
    assert [tag["content"] for tag in tags] == ["theirs"]


def test_minify_keeps_the_cloud_whole(site):
    words = site().build().words()
    built = site(plugins=["search", {"minify": {"minify_html": True}}]).build()
    assert built.words() == words
    assert unquote(built.clouds()[0].a["xlink:href"]) == f"?q={words[0]}"


def test_mkdocstrings_prose_makes_one_cloud(site, tmp_path):
    (tmp_path / "ocean.py").write_text(f'def tide():\n    """{TIDES.replace("#", "")}"""\n')
    plugin = {"mkdocstrings": {"handlers": {"python": {"paths": ["."]}}}}
    built = site(
        {"index.md": "# API\n\n::: ocean.tide"}, plugins=["search", plugin], theme="material"
    )
    assert len(built.build().clouds()) == 1
    assert "Moon" in built.words()


def test_properdocs_runs_the_plugin(site):
    built = site(theme="material")
    expected = built.build().clouds()
    built.configure(cache=False).command("build", "-f", "mkdocs.yml", tool="properdocs")
    assert built.clouds() == expected != []


def test_the_extension_draws_the_plugins_cloud_once(site):
    settings = {"words": 12, "search_url": "/find?q={query}"}
    converter = markdown.Markdown(
        extensions=["toc", "semcloud"], extension_configs={"semcloud": settings}
    )
    html = converter.convert(TIDES)
    built = site(settings=settings, markdown_extensions=["semcloud"], theme="material").build()
    assert [OURS.search(html)[0]] == [m for m in OURS.findall(built.html()) if "<svg" in m]
    assert "<svg" not in converter.toc + converter.reset().convert("# Too short")


def test_the_extension_obeys_meta_and_checks_its_settings():
    assert "<svg" not in markdown.markdown(
        f"semcloud: false\n\n{TIDES}", extensions=["meta", "semcloud"]
    )
    with pytest.raises(SemcloudError, match="words must be"):
        markdown.markdown("", extensions=["semcloud"], extension_configs={"semcloud": {"words": 0}})


def test_zensical_gets_clouds_and_a_clean_index(tmp_path):
    pages = PAGES | {"off.md": with_meta(SKETCH, semcloud=False)}
    plain, ours = (
        Site(tmp_path / name, pages, theme="material", markdown_extensions=extensions)
        for name, extensions in (("plain", ["toc"]), ("ours", ["toc", "semcloud"]))
    )
    for built in (plain, ours):
        built.command("build", tool="zensical")
    assert [len(ours.clouds(url)) for url in ("", "bread/starter", "off")] == [1, 1, 0]
    assert ours.html("search.json") == plain.html("search.json")
    words = ours.words()
    assert words == ours.build().words()
