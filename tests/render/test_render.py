import io
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageColor, ImageFont
from support import TIDES, python

from semcloud_core import make_cloud
from semcloud_core.layout.metrics import measure
from semcloud_core.render.palettes import PALETTES
from semcloud_core.render.png import font_files
from semcloud_core.render.sheets import social_card
from semcloud_core.render.svg import mini_svg

SVG, XLINK = "{http://www.w3.org/2000/svg}", "{http://www.w3.org/1999/xlink}"
# Machado, Oliveira and Fernandes (2009), at full severity, for linear RGB.
VISION = {
    "normal": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


@pytest.fixture(scope="module")
def cloud():
    return make_cloud(TIDES, format="markdown")


def linear(colour):
    values = np.array(ImageColor.getrgb(colour)) / 255
    return np.where(values <= 0.04045, values / 12.92, ((values + 0.055) / 1.055) ** 2.4)


def lab(colour, vision):
    x, y, z = np.cbrt(XYZ @ np.clip(vision @ linear(colour), 0, 1) / XYZ.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("name", PALETTES)
def test_every_colour_has_contrast_on_the_themes_backgrounds(name):
    palette = PALETTES[name]
    for colours, grounds in (
        ([*palette.light, palette.light_grey], ["#fff", "#fcfcfc"]),
        ([*palette.dark, palette.dark_grey], ["#1e2129", "#212529", "#414558"]),
    ):
        for pair in ((colour, ground) for colour in colours for ground in grounds):
            dark, light = sorted(XYZ[1] @ linear(colour) + 0.05 for colour in pair)
            assert light / dark >= 4.5, pair


@pytest.mark.parametrize("vision", VISION)
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_colour_blind_readers_can_tell_the_teasers_colours_apart(vision, scheme):
    colours = [lab(c, np.array(VISION[vision])) for c in getattr(PALETTES["default"], scheme)[:5]]
    assert min(np.linalg.norm(a - b) for a, b in combinations(colours, 2)) > 13


@pytest.mark.parametrize("text", ["illicit", "WWW Mammoth", "éclair", "θάλασσα", "волны"])
@pytest.mark.parametrize("bold", [False, True])
def test_widths_are_those_of_the_real_font(text, bold):
    real = ImageFont.truetype(font_files()[bold], 1000).getlength(text) / 1000
    assert measure(text, bold).width == pytest.approx(real, rel=0.04)


def test_wide_characters_take_an_em_and_marks_take_none():
    assert measure("図書館", False).width == 3
    assert measure("שָׁלוֹם", False).width == measure("שלום", False).width


def test_a_conjunct_is_narrower_than_its_letters():
    assert measure("स्त", False).width < 0.8 * measure("सत", False).width


def test_edges_lie_beneath_the_words_and_links_use_xlink(cloud):
    _, edges, *links = ElementTree.fromstring(cloud.to_svg(link="/find?q={query}"))
    assert edges.get("class") == "semcloud-edges"
    assert len(edges) == sum(bool(edge.path) for edge in cloud.edges)
    assert [link.get(f"{XLINK}href") for link in links] == [
        f"/find?q={word.query.replace(' ', '%20')}" for word in cloud.words
    ]
    assert all(link.get("href") is None and link[0].get("textLength") for link in links)


def test_a_notebook_shows_the_svg(cloud):
    assert cloud._repr_svg_() == cloud.to_svg()


@given(text=st.text(st.sampled_from([*"<>&\"' a/", "\0", "\uffff"]), min_size=1))
def test_any_text_stays_text(cloud, text):
    changed = replace(cloud, words=(replace(cloud.words[0], text=text),), edges=())
    safe = text.replace("\0", "\ufffd").replace("\uffff", "\ufffd")
    link = ElementTree.fromstring(changed.to_svg(link=lambda word: word.text))[2]
    assert (link.get(f"{XLINK}href"), link[0].text, len(link[0])) == (safe, safe, 0)
    card = ElementTree.fromstring(social_card(changed, text, text))
    assert {element.tag.removeprefix(SVG) for element in card.iter()} <= {
        *"svg rect g text style".split()
    }


def test_the_png_has_ink_in_every_words_box(cloud):
    image = Image.open(io.BytesIO(cloud.to_png(width=round(cloud.width)))).convert("L")
    for w in cloud.words:
        box = (w.x - w.width / 2, w.y - w.height / 3, w.x + w.width / 2, w.y + w.height / 3)
        assert (np.array(image.crop(box)) < 160).mean() > 0.05, w.text


@pytest.mark.parametrize("shape", ["block", "cloud"])
def test_clustered_scripts_fill_their_boxes_in_a_png_and_stay_inside(shape):
    text = "प्रक्रिया. निर्देशिका. स्थापना. संस्करण. कुंजी. مستودع. تثبيت. ขั้นตอน. தரவுத்தளம்."
    cloud = make_cloud(text, 9, shape=shape, language="xx", palette=["#000"])
    for word in cloud.words:
        alone = replace(cloud, words=(word,), edges=()).to_png(width=round(cloud.width))
        inked = np.flatnonzero((np.array(Image.open(io.BytesIO(alone)).convert("L")) < 128).any(0))
        assert np.abs(inked - word.x).max() < word.width / 2 + 2, word.text
        assert np.ptp(inked) > 0.55 * word.width, word.text


def test_a_card_picture_is_silent_and_greys_all_but_the_marked_words():
    block = make_cloud(TIDES, 6, format="markdown", shape="block")
    svg = ElementTree.fromstring(mini_svg(block, {0, 4}))
    assert (svg.get("class").split()[0], svg.get("aria-hidden")) == ("semcloud-mini", "true")
    assert [i for i, g in enumerate(svg) if "semcloud-shared" in g.get("class")] == [0, 4]
    assert [i for i, g in enumerate(svg) if "sc-o" not in g.get("class").split()] == [0, 4]
    assert not svg.findall(f".//{SVG}a")


def test_the_style_sheet_and_card_pictures_need_no_numpy():
    script = """import sys, semcloud_core.render.svg, semcloud_core.site.markup.cards
from semcloud_core.site.markup.frame import style_sheet
style_sheet()
print(*sys.modules)"""
    modules = python("-c", script).stdout.split()
    assert "semcloud_core.render.svg" in modules
    assert "numpy" not in modules


def test_a_png_without_the_extra_says_what_to_install():
    script = "import sys; sys.modules['resvg_py'] = None; from semcloud_core import Cloud; "
    result = python("-c", script + "Cloud((), (), 1, 1).to_png()", check=False)
    assert 'pip install "mkdocs-semcloud[png]"' in result.stderr
