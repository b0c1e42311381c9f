import json
from collections import Counter
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import SKETCH, SOURDOUGH, TIDES, overlaps, python, texts

from semcloud_core import SemcloudError, extract_keywords, make_cloud
from semcloud_core.layout.metrics import BASELINE, measure

METHODS = ["teaser", "paper"]
SVG = "{http://www.w3.org/2000/svg}"


def assert_sound(cloud):
    assert not overlaps([(w.x, w.y, w.width, w.height) for w in cloud.words], 0.01)
    for w in cloud.words:
        assert w.width / 2 <= w.x <= cloud.width - w.width / 2
        assert w.height / 2 <= w.y <= cloud.height - w.height / 2
    drawn = ElementTree.fromstring(cloud.to_svg(link="?q={query}")).iter(f"{SVG}text")
    assert texts(drawn) == texts(cloud.words)


@pytest.mark.parametrize("method", METHODS)
def test_every_selected_word_is_drawn(method):
    cloud = make_cloud(TIDES, 50, method=method)
    assert texts(cloud.words) == texts(extract_keywords(TIDES, 50, method))
    assert len(cloud.words) == 50
    assert_sound(cloud)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", []),
        (" \n\0\x07", []),
        ("12 345 6.7 the and", []),
        ("gearbox", ["gearbox"]),
        ("gearbox " * 5000, ["gearbox"]),
        ("x" * 1_000_000, []),
        ("A badger. A walrus. A weasel.", ["badger", "walrus", "weasel"]),
        ("The\0 gearbox\x1b\ud800 is\x0c here.", ["gearbox"]),
    ],
    ids=["empty", "controls", "digits", "one", "repeated", "no space", "equal", "mixed"],
)
def test_odd_input_gives_a_sensible_cloud(method, text, expected):
    cloud = make_cloud(text, method=method)
    assert sorted(texts(cloud.words)) == expected
    assert_sound(cloud)


WORDS = st.sampled_from(SKETCH.split()[:150]) | st.text(max_size=8) | st.text("Wé_<&'", max_size=45)


@given(words=st.lists(WORDS, max_size=60), method=st.sampled_from(METHODS))
def test_any_text_gives_well_formed_svg_without_overlap(words, method):
    assert_sound(make_cloud(" ".join(words), method=method))


@pytest.mark.parametrize("text", [TIDES, SOURDOUGH, SKETCH], ids=["tides", "bread", "sketch"])
def test_the_default_cloud_is_a_calm_teaser(text):
    cloud = make_cloud(text, format="markdown")
    sizes = [word.font_size for word in cloud.words]
    assert sizes[0] >= 2 * min(sizes)
    assert min(sizes) * 320 / cloud.width >= 10
    assert cloud.width / cloud.height == pytest.approx(1.618, rel=0.02)
    assert 0 < len(cloud.edges) <= len(cloud.words)
    assert max(Counter(word.cluster for word in cloud.words).values()) <= len(sizes) / 2 + 1


def test_no_edge_strikes_through_a_word():
    cloud = make_cloud(SKETCH * 2, 50, format="markdown")
    curves = np.array([edge.path for edge in cloud.edges if edge.path])
    assert len(curves) > 3
    t = np.linspace(0, 1, 200)[:, None]
    weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    x, y = (weights @ curves).reshape(-1, 2).T
    for word in cloud.words:
        extent = measure(word.text, word.bold)
        above_baseline = (word.y - y) / word.font_size + BASELINE
        across = np.abs(x - word.x) < extent.width * word.font_size / 2
        assert not (across & (above_baseline > 0) & (above_baseline < extent.ascent)).any()


def test_json_holds_the_whole_cloud():
    cloud = make_cloud(TIDES, palette=["#036", "#c30"])
    data = json.loads(cloud.to_json())
    assert list(data)[:5] == ["words", "edges", "width", "height", "palette"]
    assert data["palette"] == ["#036", "#c30"]
    assert data["words"] == [vars(word) | {"related": [*word.related]} for word in cloud.words]
    assert data["edges"] == [vars(e) | {"path": [*map(list, e.path)]} for e in cloud.edges]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"words": 0}, "words must be a whole number from 1 to 500, or auto, not 0"),
        ({"words": 501}, "from 1 to 500"),
        ({"words": True}, "whole number"),
        ({"seed": "a"}, "seed must be a whole number"),
        ({"method": "best"}, "one of teaser, paper"),
        ({"aspect": float("nan")}, "aspect must be"),
        ({"palette": ["red;}"]}, "palette must be"),
        ({"format": "pdf"}, "one of text, markdown, html"),
        ({"sketch": 3}, "Sketch or a path"),
        ({"text": b"bytes"}, "must be a str"),
        ({"text": "a" * 10_000_001}, "limit is 10,000,000"),
    ],
)
def test_a_wrong_argument_is_named(options, message):
    with pytest.raises(SemcloudError, match=message):
        make_cloud(**{"text": "words"} | options)


@pytest.mark.parametrize(
    "env",
    [
        {"PYTHONHASHSEED": "1", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
        {"PYTHONHASHSEED": "2", "NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": ""},
    ],
    ids=["C locale", "generic CPU"],
)
def test_another_process_draws_the_same_bytes_without_importing_mkdocs(env):
    script = f"""if True:
        import json, sys, semcloud_core
        text = json.load(sys.stdin)
        print(json.dumps([semcloud_core.make_cloud(text, method=m).to_svg() for m in {METHODS}]))
        assert "mkdocs" not in sys.modules"""
    theirs = json.loads(python("-c", script, env=env, input=json.dumps(TIDES)).stdout)
    assert theirs == [make_cloud(TIDES, method=method).to_svg() for method in METHODS]
