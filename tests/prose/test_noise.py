"""Paths, versions, TeX and leftover markup never become words of a cloud."""

import pytest
from support import reading_of


def words(middle, format="markdown"):
    forms = reading_of(f"The kiln is at {middle} with the clay.", format).forms
    return [form.text for form in forms if form.text not in ("kiln", "clay")]


PATHS = r"""/srv/studio/firing.log ~/.config/studio ./out/pots ../shelves $HOME/pots /mnt
    C:\Users\potter\Pots %APPDATA%\studio src/studio/wheel.py assets/pots/ lib/studio/cones
    /api/pots/{id}/glazes pots.example.fr/shop example.co.uk studio.readthedocs.io
    localhost:8000/admin git@example.org:studio/pots.git s3://bucket/pots"""
CODES = """B.3.2 v4 v0.9.2-alpha.3 V2.1 1.0rc2 7.x 3.1.0+build.7 studio-1.2.3.tar.gz 9be04d1
    BADC0DE42 0b7e1c52-77aa-4c0e-9d3f-5a1be2c4d6f8 #c0ffee studio/pots#41
    @wheelwright (@wheel-wright)"""
PLACEHOLDERS = [
    "0b7e1c52-77aa-4c0e-9d3f-5a1be2c4d6f8:ref:&lt;__None__&gt;",
    f"term:{'ab12' * 8}:slot",
    "%%SLOT_3%%",
    "@@slot@@",
    "{{ studio.name }}",
    "{{< figure pots >}}",
    "{% include shelf %}",
    "{: .wide }",
    ":material-fire:",
]
TEX = [
    r"$\sigma_{max} + \mathrm{heat}_{t}$",
    r"$4 \cdot heat$",
    r"$ heat^2 $",
    r"\(heat \times time\)",
    r"\begin{align} heat &= time \end{align}",
    r"\operatorname{heat}",
]


@pytest.mark.parametrize("noise", [*PATHS.split(), *CODES.split(), *TEX])
@pytest.mark.parametrize("format", ["text", "markdown"])
def test_paths_versions_hashes_handles_and_tex_leave_no_word(noise, format):
    assert words(noise, format) == []


@pytest.mark.parametrize("placeholder", PLACEHOLDERS)
def test_what_another_tool_has_yet_to_fill_in_leaves_no_word(placeholder):
    assert words(placeholder) == []


def test_a_path_in_code_leaves_no_word():
    assert words("`usr/share/pots`") == words("`studio/wheel.py`") == []


@pytest.mark.parametrize("formula", ["$$\nheat\n\n* time\n$$", "\\[\nheat\n\\]"])
def test_displayed_mathematics_leaves_no_word(formula):
    assert words(f"\n\n{formula}\n\n") == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("the wheel/shelf/table", ["wheel", "shelf", "table"]),
        ("TCP/IP", ["TCP/IP"]),
        ("Vue.js/Svelte", ["Vue.js", "Svelte"]),
        ("socket.io or wheel.py", ["socket.io", "wheel.py"]),
        ("Ed25519", ["Ed25519"]),
        ("`@cache`", ["cache"]),
        ("`@studio/wheel`", ["studio", "wheel"]),
        ("$5 for a mug or $9", ["mug"]),
    ],
)
def test_their_lookalikes_are_read(text, expected):
    assert words(text) == expected


@pytest.mark.parametrize("term", ["/etc/hosts", "@studio/wheel", "v2.0.1", "B"])
@pytest.mark.parametrize("format", ["text", "markdown"])
def test_a_protected_term_is_read_whatever_it_looks_like(term, format):
    forms = reading_of(f"It is in {term}, not in /srv/pots.", format, protect=[term]).forms
    assert [form.text for form in forms] == [term]
