"""Which pages get a cloud, where, and what the settings do."""

import json
from importlib import import_module
from urllib.parse import parse_qs, urlsplit

import jsonschema
import pytest
from mkdocs.exceptions import Abort
from support import FIXTURES, ROOT, SKETCH, SOURDOUGH, TIDES, texts, with_meta

from mkdocs_semcloud.config import SemcloudConfig
from semcloud_core import make_cloud
from semcloud_core.base import limits
from semcloud_core.site.markup.search import Search
from semcloud_core.site.settings.site_settings import DESCRIPTIONS

SCHEMA = json.loads((ROOT / "mkdocs_semcloud" / "schema.json").read_text("utf-8"))
OPTIONS = SCHEMA["$defs"]["settings"]["properties"]


def test_the_cloud_follows_the_title_and_is_the_librarys(site):
    built = site(theme="readthedocs").build()
    assert built.soup().h1.find_next_sibling().select("svg.semcloud")
    assert built.words() == texts(make_cloud(TIDES, format="markdown", shape="block").words)
    assert "semcloud: 2 clouds drawn, 0 cached," in built.log


def test_a_short_page_gets_no_cloud_and_no_warning(site):
    built = site({"index.md": "# Hello\n\nOtters swim in cold rivers.", "empty.md": ""}).build()
    assert (built.clouds(), built.warnings) == ([], [])
    assert built.configure(min_length=3).build().clouds()


@pytest.mark.parametrize(
    ("placement", "marker", "before"),
    [
        ("title", "", "h1"),
        ("end", "", "p"),
        ("marker", "", None),
        ("end", "<!-- semcloud -->", "hr"),
    ],
)
def test_placement(site, placement, marker, before):
    built = site({"index.md": f"{TIDES}\n\n***\n\n{marker}\n\nLast."}, {"placement": placement})
    frames = built.build().soup().select(".semcloud-frame")
    assert [frame.find_previous_sibling().name for frame in frames] == [before] * bool(before)


def test_a_marker_in_code_is_text_and_a_title_in_a_comment_is_none(site):
    text = f"<!-- <h1>old</h1> -->\n\n{TIDES}\n\n`<!-- semcloud -->`"
    soup = site({"index.md": text}).build().soup()
    assert [f.find_previous_sibling().name for f in soup.select(".semcloud-frame")] == ["h1"]


def test_globs_and_front_matter_choose_the_pages(site):
    pages = {
        "index.md": TIDES,
        "guide/in.md": TIDES,
        "guide/old.md": TIDES,
        "guide/off.md": with_meta(TIDES, semcloud=False),
        "asked.md": with_meta(TIDES, semcloud={"words": 5}),
    }
    built = site(pages, {"include": ["guide/*"], "exclude": ["old.md"], "words": 9}).build()
    urls = ["", "guide/in", "guide/old", "guide/off", "asked"]
    assert [len(built.words(url)) for url in urls] == [0, 9, 0, 0, 5]


@pytest.mark.parametrize(
    "setting",
    [
        {"seed": 1},
        {"method": "paper"},
        {"aspect": "1:1"},
        {"palette": ["#123456"]},
        {"exclude_words": ["moon"]},
        {"protect": ["Bay of Fundy"]},
        {"threshold": 0.3},
        {"shape": "cloud"},
        {"ignore": "h2, h2 + p"},
        {"label": "Nuage"},
        {"search_url": False},
    ],
    ids=lambda setting: next(iter(setting)),
)
def test_a_setting_acts_the_same_on_the_site_and_in_front_matter(site, setting):
    built = site({"index.md": TIDES, "own.md": with_meta(TIDES, semcloud=setting)}).build()
    plain, own = built.clouds(), built.clouds("own")
    assert plain != own == built.configure(**setting).build().clouds()


@pytest.mark.parametrize(
    ("settings", "meta", "layouts"),
    [
        ({}, None, 2),
        ({"aspect": 1.618}, None, 1),
        ({"method": "paper"}, None, 1),
        ({"shape": "block"}, {"aspect": 2}, 1),
        ({"aspect": 2, "shape": "block"}, None, 2),
        ({"method": "paper"}, {"shape": "block"}, 2),
    ],
)
def test_a_block_is_the_default_unless_a_setting_implies_the_cloud(site, settings, meta, layouts):
    built = site({"index.md": with_meta(TIDES, semcloud=meta)}, settings).build()
    assert len(built.soup().select("svg.semcloud")) == layouts


def test_disabled_means_no_trace(site):
    built = site(settings={"enabled": False}).build()
    assert "semcloud" not in built.html()
    assert not (built.root / ".cache").exists()


def test_a_users_sketch_is_the_background(site):
    built = site(
        settings={"sketch": str(FIXTURES / "format-1-byte.sketch"), "shape": "cloud"}
    ).build()
    expected = make_cloud(TIDES, sketch=FIXTURES / "format-1-byte.sketch", format="markdown")
    assert (
        built.words() == texts(expected.words) != texts(make_cloud(TIDES, format="markdown").words)
    )


@pytest.mark.parametrize(
    ("settings", "meta", "message"),
    [
        ({"placement": "top"}, None, "placement must be one of title, end, marker, not 'top'"),
        ({"word": 3}, None, "no setting 'word'; did you mean 'words'?"),
        ({"ignore": ["p", "a["]}, None, "'a[' is not a CSS selector"),
        ({"data_file": "../a.json"}, None, "a .json file inside the built site"),
        ({"sketch": "none.sketch"}, None, "cannot open the sketch"),
        ({"cache_dir": "docs/cache"}, None, "inside docs_dir"),
        ({}, {"method": "x"}, "index.md, method must be one of teaser, paper"),
        ({}, {"colour": 1}, "index.md, there is no setting 'colour'"),
        ({}, "off", "index.md, semcloud must be true, false or a mapping"),
    ],
)
def test_a_wrong_setting_names_itself(site, settings, meta, message):
    wrong = site({"index.md": with_meta(TIDES, semcloud=meta)}, settings)
    with pytest.raises(Abort):
        wrong.build()
    assert message in wrong.log


def test_the_schema_has_the_configs_settings_and_defaults():
    defaults = {name: option.default for name, option in SemcloudConfig._schema}
    assert {name: option.get("default") for name, option in OPTIONS.items()} == json.loads(
        json.dumps(defaults)
    )
    assert {
        name: option["description"] for name, option in OPTIONS.items()
    }.items() < DESCRIPTIONS.items()


VALUES = [
    True,
    False,
    -1,
    0,
    0.5,
    1,
    9,
    501,
    "auto",
    "16:9",
    "end",
    "paper",
    "ocean",
    "de",
    "?q={query}",
]
VALUES += [["a"], ["#fff"], [1], {"de": {"sketch": "a"}}, {"de": {"other": "a"}}]


@pytest.mark.parametrize("name", OPTIONS)
def test_the_schema_accepts_what_the_config_accepts(name):
    for value in VALUES if name != "ignore" else ["a", ["a"], 1, [1]]:  # no schema parses CSS
        config = SemcloudConfig()
        config.load_dict({name: value})
        in_schema = jsonschema.Draft202012Validator(SCHEMA).is_valid({"semcloud": {name: value}})
        assert in_schema == (not config.validate()[0]), value


@pytest.mark.parametrize(
    ("theme", "settings", "start"),
    [
        ("mkdocs", {}, "?q="),
        ("material", {}, "?q="),
        ("readthedocs", {}, "../../search.html?q="),
        ("mkdocs", {"search_url": "{base_url}/find?a=1&b={query}"}, "../../find?a=1&b="),
    ],
)
def test_links_suit_the_theme(site, theme, settings, start):
    links = site(settings=settings, theme=theme).build().clouds("bread/starter")[0].select("a")
    assert {link["xlink:href"][: len(start)] for link in links} == {start}


def test_search_url_false_gives_plain_text(site):
    (cloud,) = site(settings={"search_url": False}).build().clouds()
    assert cloud.select("text")
    assert not cloud.select("a")


def test_lunr_gets_queries_that_it_can_parse():
    urls = map(Search("{query}", 3).url, ["std::vector", "C++", '"tea', "CI"])
    assert list(urls) == ["std%5C%3A%5C%3Avector", "C%20%20", "tea", "CI%20"]


def test_page_text_stays_text(site):
    nasty = '<script>"a"&b</script>'
    text = TIDES + "\n\n## " + nasty.replace("&", "&amp;").replace("<", "&lt;")
    built = site({"index.md": text}, {"protect": [nasty], "label": nasty}, theme="material")
    (cloud,) = built.build().clouds()
    link = cloud.find("text", string=nasty).parent
    assert parse_qs(urlsplit(link["xlink:href"]).query) == {"q": [nasty]}
    assert cloud["aria-label"] == nasty
    assert not cloud.select("script")


def test_a_template_can_place_the_cloud(site, tmp_path):
    (tmp_path / "theme").mkdir()
    (tmp_path / "theme" / "main.html").write_text("<aside>{{ semcloud }}</aside>{{ page.content }}")
    built = site(settings={"placement": "marker"}, theme={"name": "mkdocs", "custom_dir": "theme"})
    assert [c.parent.parent.name for c in built.build().clouds()] == ["aside"]


@pytest.mark.parametrize(
    ("module", "stage"),
    [("semcloud_core.language.reading", "read"), ("semcloud_core.methods.block", "draw_in")],
    ids=["analyser", "layout"],
)
def test_a_failing_cloud_names_its_page_and_the_page_is_built(site, monkeypatch, module, stage):
    work = getattr(import_module(module), stage)

    def fail_on_tides(*arguments):
        return 1 / 0 if "Moon" in str(arguments) else work(*arguments)

    monkeypatch.setattr(f"{module}.{stage}", fail_on_tides)
    with pytest.raises(Abort):
        site().build()
    built = site().build(strict=False)
    assert [w.partition(": no cloud")[0] for w in built.warnings] == ["semcloud: index.md"]
    assert "Bay of Fundy" in built.html()
    assert built.clouds("bread/starter")


OVERVIEWS = {
    "index.md": "# Home\n\n<!-- semcloud site -->",
    "picked.md": "<!-- semcloud folder: nature -->",
    "nature/index.md": "# Nature\n\n<!-- semcloud folder -->",
    "nature/tides.md": TIDES,
    "nature/bread.md": SOURDOUGH,
    "nature-of-code/sketch.md": SKETCH,
}


def test_an_overview_covers_the_site_or_a_folder(site):
    built = site(OVERVIEWS).build()
    assert {"spring tide", "gluten", "hash function"} <= set(built.words())
    assert {"spring tide", "gluten", "hash function"} & set(built.words("nature")) == {
        "spring tide",
        "gluten",
    }
    assert built.words("picked") == built.words("nature")


def test_an_overview_of_no_folder_is_reported(site):
    built = site({"index.md": "<!-- semcloud folder: typo -->"}).build(strict=False)
    assert built.warnings == ["semcloud: index.md: the marker's folder 'typo' has no pages"]


def test_a_dirty_build_keeps_unchanged_pages_in_an_overview(site):
    built = site(OVERVIEWS).build()
    before = built.words()
    built.write("index.md", OVERVIEWS["index.md"] + "\n\n***")
    assert built.build(dirty=True, strict=False).words() == before
    assert "<hr" in built.html()


def test_a_page_that_cannot_be_read_spoils_no_overview_or_background(site, monkeypatch):
    monkeypatch.setattr(limits, "MAX_CHARACTERS", 5000)
    built = site(OVERVIEWS | {"huge.md": TIDES * 3}, {"site_background": True}).build(strict=False)
    assert [w.partition(": no cloud")[0] for w in built.warnings] == ["semcloud: huge.md"]
    assert "spring tide" in set(built.words()) & set(built.words("nature/tides"))
