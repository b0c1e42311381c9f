"""The public surface stays as it is, and the manual's examples run."""

import inspect
import os
import re
import shutil
import subprocess
import sysconfig
from dataclasses import fields

import pytest
import yaml
from support import (
    ROOT,
    SKETCH,
    SOURDOUGH,
    TIDES,
    Site,
    paragraphs,
    python,
    with_meta,
    write_corpus,
)

import semcloud_core
from mkdocs_semcloud.config import SemcloudConfig
from semcloud_core import Cloud, Edge, Sketch, Word

DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
GERMAN = "Die Bienen sammeln Nektar. Im Sommer fliegen die Bienen weit."
SETTINGS = """enabled include exclude min_length placement blog social words method threshold
exclude_words protect seed shape aspect palette label search_url language pipeline sketch languages
site_background cache cache_dir concurrency ignore related related_heading data_file""".split()
# Programs rely on these. Add to them; never rename, reorder or remove.
SIGNATURES = {
    semcloud_core.make_cloud: "text words=None seed=0 method=teaser sketch=None *format=text "
    "*threshold=None *shape=cloud *aspect=1.618 *palette=default *exclude_words=() *protect=() "
    "*ignore=() *language=None *pipeline=None",
    semcloud_core.extract_keywords: "text words=20 method=teaser sketch=None *format=text "
    "*threshold=None *exclude_words=() *protect=() *ignore=() *language=None *pipeline=None",
    semcloud_core.find_related: "texts count=5 format=text *ignore=() *language=None "
    "*pipeline=None",
    semcloud_core.arrange: "sizes affinity seed=0 method=teaser *aspect=1.618",
    Cloud.to_svg: "self *link=None",
    Cloud.to_png: "self *width=1200",
    Sketch.load: "path",
    Sketch.frequency: "self lemma other=None",
}
FIELDS = {
    Cloud: "words edges width height palette shape",
    Word: "text score query x y width height font_size bold cluster related",
    Edge: "source target weight path",
}
TEXT_FLAGS = """words seed method threshold sketch exclude-words protect format encoding language
pipeline output ignore"""
FLAGS = {
    "draw": f"{TEXT_FLAGS} to seeds shape aspect palette link",
    "keywords": f"{TEXT_FLAGS} json",
    "related": "count format encoding language pipeline output json",
    "site": " ".join(SETTINGS).replace("_", "-")
    + " content output remove dry-run strict verbose config "
    "no-enabled no-blog no-social no-cache",
    "sketch build": "buckets field jobs scheduler quiet encoding language pipeline output source "
    "compact",
    "sketch merge": "output source compact",
}


def examples(language):
    """Blocks marked `bash` need a cluster, a corpus or a new environment, and are not run."""
    return [
        pytest.param(code, id=f"{path.stem}-{index}")
        for path in DOCS
        for index, code in enumerate(
            re.findall(rf"```{language}\n(.*?)```", path.read_text("utf-8"), re.S)
        )
    ]


def table_names(page):
    text = (ROOT / "docs" / page).read_text("utf-8")
    return set(re.findall(r"`(\w+)`", " ".join(re.findall(r"^\| (.*?) \|", text, re.MULTILINE))))


def test_the_public_names_are_pinned_and_documented():
    names = "Cloud Edge Keyword SemcloudError Sketch Word arrange extract_keywords find_related "
    names += "make_cloud"
    assert semcloud_core.__all__ == names.split()
    assert {getattr(semcloud_core, name).__name__ for name in names.split()} == table_names(
        "library.md"
    )
    assert {kind: " ".join(field.name for field in fields(kind)) for kind in FIELDS} == FIELDS


@pytest.mark.parametrize("function", SIGNATURES, ids=lambda function: function.__name__)
def test_signatures_are_pinned(function):
    found = [
        "*" * (p.kind == p.KEYWORD_ONLY) + p.name + f"={p.default}" * (p.default is not p.empty)
        for p in inspect.signature(function).parameters.values()
    ]
    assert found == SIGNATURES[function].split()


def test_the_settings_are_pinned_and_documented():
    assert (
        {name for name, _ in SemcloudConfig._schema} == set(SETTINGS) == table_names("settings.md")
    )


@pytest.mark.parametrize("command", FLAGS)
def test_the_flags_are_pinned(cli, command):
    found = re.findall(r"--([a-z-]+)", cli(*command.split(), "--help").out)
    assert set(found) == {"help", *FLAGS[command].split()}


@pytest.fixture
def desk(tmp_path):
    """A folder with the files that the examples mention."""
    for name, text in {
        "README.md": TIDES,
        "tides.md": TIDES,
        "docs/a.md": SKETCH,
        "docs/b.md": SOURDOUGH,
        "bienen.txt": GERMAN,
        "public/index.html": f"<main>{TIDES}</main>",
    }.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")
    (tmp_path / "dewiki").mkdir()
    write_corpus(tmp_path / "dewiki" / "a.jsonl", ["Der Sommer ist warm."])
    write_corpus(tmp_path / "articles.jsonl", paragraphs())
    return tmp_path


@pytest.mark.parametrize("code", examples("python"))
def test_python_examples_run(desk, code):
    assert python("-c", code, cwd=desk).stderr == ""


@pytest.mark.parametrize("code", examples("sh"))
def test_shell_examples_run(desk, code):
    env = os.environ | {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}
    result = subprocess.run(["sh", "-ec", code], cwd=desk, env=env, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("code", [e for e in examples("yaml") if "jobs:" not in e.values[0]])
def test_yaml_examples_build(desk, build_sketch, code):
    config = yaml.safe_load(code)
    page = with_meta(TIDES, semcloud=config.pop("semcloud", None))
    build_sketch(desk / "dewiki", "--language", "de", name="de.sketch")
    built = Site(desk, {"index.md": page})
    built.config = config
    assert built.configure().build().clouds()


@pytest.mark.parametrize("path", DOCS, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    targets = re.findall(r"\]\((?!https:)([^)#]+)", path.read_text("utf-8"))
    assert [target for target in targets if not (path.parent / target).exists()] == []


def test_the_example_site_builds_with_every_feature(tmp_path):
    leftovers = shutil.ignore_patterns("site", ".cache")
    root = shutil.copytree(ROOT / "example-site", tmp_path / "example", ignore=leftovers)
    python("-m", "mkdocs", "build", "--strict", cwd=root)
    built = Site(root, {})
    urls = ["", "tour", "tour/styling", "tour/french", "blog", "colophon"]
    assert [len(built.clouds(url)) for url in urls] == [1, 0, 1, 1, 3, 0]
    assert len(built.soup("tour").select(".semcloud-card")) == 5
    assert built.soup("tour/reading").select(".semcloud-cards + h2")
    assert built.soup("tour/tuning").select("svg.semcloud-cloud")
    assert "cup of tea" in built.words("tour/tuning")
    assert (built.out / "colophon" / built.soup("colophon").article.img["src"]).exists()
