"""A cache may come with a pull request. Whatever it holds, it costs time and nothing else."""

import os
import pickle
import subprocess
from contextlib import suppress

import pytest

from semcloud_core.base.serialisation import deserialise, serialise
from semcloud_core.base.store import Store
from semcloud_core.site.work.drawing_jobs import Drawn
from semcloud_core.site.work.reading_jobs import Analysis


def rewrite(built, change):
    """Replace each entry for which `change` returns bytes. The checksums stay right."""
    count = 0
    for path in built.root.glob(".cache/plugin/semcloud/*/*.entry"):
        store = Store(path.parent)
        with suppress(ValueError):
            store.put(path.stem, change(store.get(path.stem)))
            count += 1
    assert count


def test_a_pickle_is_not_run(site, tmp_path):
    class Planted:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "ran"),)

    built = site(settings={"related": True}).build()
    expected = built.all_clouds()
    rewrite(built, lambda _: pickle.dumps(Planted()))
    assert built.build(dirty=True, strict=False).build().all_clouds() == expected
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("</svg>", "</svg><script>alert(1)</script>"),
        ("<text ", '<text onclick="alert(1)" '),
        ('xlink:href="', 'xlink:href="javascript:alert(1)//'),
        ("</svg>", "<style>@import 'x'</style></svg>"),
    ],
)
def test_foreign_markup_is_not_published(site, old, new):
    def planted(data):
        drawn = deserialise(data, Drawn)
        return serialise(drawn._replace(html=drawn.html.replace(old, new)), Drawn)

    built = site().build()
    expected = built.all_clouds()
    rewrite(built, planted)
    assert built.build().all_clouds() == expected
    assert "2 clouds drawn, 0 cached" in built.log


@pytest.mark.parametrize("concurrency", [1, 2])
def test_a_page_whose_stored_reading_is_unusable_is_read_again(site, concurrency):
    def emptied(data):
        return serialise(deserialise(data, Analysis)._replace(stored_reading=b"[]"), Analysis)

    built = site().build()
    rewrite(built, emptied)
    found = built.configure(seed=1, concurrency=concurrency).build().all_clouds()
    assert found == built.configure(seed=1, cache=False).build().all_clouds()


@pytest.mark.parametrize(
    "settings",
    [
        {"shape": "cloud", "words": 70, "palette": ["#123456"]},
        {"method": "paper", "search_url": False},
        {"search_url": "section"},
        {"search_url": "https://example.org/find?lang=en&q={query}"},
        {"search_url": "{base_url}/find/{query}"},
    ],
)
def test_our_own_clouds_pass_the_check(site, settings):
    assert "0 clouds drawn, 2 cached" in site(settings=settings).build().build().log


def test_the_cache_holds_no_compiled_code_and_git_ignores_it(site, tmp_path):
    site(settings={"shape": "cloud"}).build()
    [folder] = (tmp_path / ".cache/plugin/semcloud").iterdir()
    assert folder.name.startswith("site-")
    subprocess.run(["git", "init", "-q"], cwd=tmp_path, check=True)
    added = subprocess.check_output(["git", "add", "-A", "-n"], cwd=tmp_path, text=True)
    assert "mkdocs.yml" in added
    assert ".cache" not in added


def test_an_entry_that_is_a_link_is_not_followed(tmp_path):
    store = Store(tmp_path / "cache")
    store.put("a", b"value")
    (tmp_path / "cache/a.entry").rename(tmp_path / "elsewhere")
    (tmp_path / "cache/a.entry").symlink_to(tmp_path / "elsewhere")
    assert store.get("a") is None
