"""`semcloud site` only inserts, and leaves every page whole."""

import gzip
import os
import re
import stat

import markdown
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import TIDES, files_in, python, write_files

from semcloud_core.site.built.examine import examine
from semcloud_core.site.built.source import Source, merged
from semcloud_core.site.built.template import Template

BODY = (
    markdown.markdown(TIDES)
    + "\n<h2>Café</h2>"
    + "<p>At high tide, the ocean floods the café.</p>" * 9
)
PAGE = f"<html><head>{{}}</head>\n<body><main>{BODY}</main></body></html>\n"
PLAIN = PAGE.format("")


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return write_files(tmp_path / "site", {"index.html": PLAIN, "style.css": "p {}"})


@pytest.fixture
def run(cli, site):
    return lambda *flags: cli("site", site, "--concurrency", 1, *flags)


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("utf-8", PLAIN.replace("\n", "\r\n")),
        ("utf-8-sig", PLAIN),
        ("utf-16", PLAIN),
        ("utf-16-be", PLAIN),
        ("utf-32", PLAIN),
        ("cp1252", PLAIN),
        ("mac_roman", PAGE.format('<meta charset="macintosh">')),
        ("utf-8", re.sub(r"</?(html|head|body)>|</p>|\n", " ", PLAIN)),
    ],
    ids=["CRLF", "BOM", "UTF-16", "no BOM", "UTF-32", "undeclared", "declared", "minified"],
)
def test_every_other_byte_stays(run, site, encoding, text):
    original = text.encode(encoding, "xmlcharrefreplace")
    (site / "index.html").write_bytes(original)
    assert run("--strict").status == 0
    changed = (site / "index.html").read_bytes().decode(encoding)
    assert ">caf&#233;</text>" in changed
    ours = r"<!--semcloud:begin-->.*?<!--semcloud:end-->"
    assert re.sub(ours, "", changed) == original.decode(encoding)
    run("--remove")
    assert files_in(site) == {"index.html": original, "style.css": b"p {}"}
    assert not (site / "assets").exists()


PIECES = "<main> </main> <h1> </h1> <div> </div> <article> <nav > </nav> <li> <!-- --> <script> "
PIECES += '</script> </head> <body> <p> " = < > é \n word'


@given(st.lists(st.sampled_from([*PIECES.split(" "), "<!-- semcloud -->"]), max_size=30))
def test_any_markup_gives_places_inside_the_page_and_comes_back_whole(pieces):
    data = ("<main>" + "".join(pieces)).encode()
    found, source = examine(data, "a.html", Template(), None), Source.of(data)
    places = [found.head, *found.spots[:2], *(spot.end for spot in found.spots.marked)]
    assert all(0 <= place <= len(data) for place in places)
    insertions = merged((place, "<b>é</b>") for place in places)
    assert Source.of(source.with_only(insertions)) == Source(source.text, "latin-1", insertions)


def test_other_settings_replace_the_earlier_clouds_and_images(run, site):
    run("--words", 6)
    expected = files_in(site)
    run("--social", "--shape", "cloud")
    assert any(name.endswith(".png") for name in files_in(site))
    run("--words", 6)
    assert files_in(site) == expected


def test_a_copy_or_a_dry_run_leaves_the_site_alone(run, site, tmp_path):
    before = files_in(tmp_path)
    listed = run("--dry-run").out.splitlines()
    assert files_in(tmp_path) == before
    assert listed[:-1] == [
        *(f"assets/semcloud-site/semcloud.{x}" for x in ("css", "js")),
        "index.html",
    ]
    assert "1 would change" in listed[-1]
    run("--output", "copy")
    assert files_in(site) == {"index.html": PLAIN.encode(), "style.css": b"p {}"}
    run()
    assert files_in(tmp_path / "copy") == files_in(site)


@pytest.mark.skipif(os.name == "nt", reason="permissions and links as on POSIX")
def test_permissions_stay_and_no_link_is_written_through(run, site, tmp_path):
    outside = write_files(tmp_path / "outside", {"page.html": PLAIN})
    (site / "index.html").chmod(0o440)
    (site / "far.html").symlink_to(outside / "page.html")
    (site / "far").symlink_to(outside)
    (site / "near.html").symlink_to("index.html")
    result = run()
    assert re.findall(r"warning: (\S+): skipped", result.err) == ["far", "far.html"]
    assert stat.S_IMODE((site / "index.html").stat().st_mode) == 0o440
    assert (site / "near.html").is_symlink()
    run("--remove")
    (site / "assets").symlink_to(outside)
    assert "through a link to outside" in run().err
    assert files_in(outside) == {"page.html": PLAIN.encode()}


def test_a_page_that_cannot_be_read_is_named_and_fails_only_a_strict_run(run, site):
    bad = {"binary.html": bytes(range(256)) * 9, "cut.html": b"<main><!--semcloud:begin-->"}
    write_files(site, bad)
    result = run()
    assert (result.status, sorted(re.findall(r"warning: (\S+): skipped", result.err))) == (
        0,
        [*bad],
    )
    assert "1 with a cloud" in result.out
    assert run("--strict").status == 1
    assert files_in(site).items() >= bad.items()


@pytest.mark.skipif(os.name == "nt", reason="needs a limit on the size of files")
def test_a_full_disk_leaves_every_page_whole_and_the_next_run_finishes(run, site, tmp_path):
    large = PAGE.format(f"<!-- {'x' * 90_000} -->")
    write_files(site, {"large.html": large, f".{'0' * 16}.tmp": "left by a killed run"})
    run("--output", "expected")
    script = """if True:
        import resource, sys, semcloud_core.cli as cli
        resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000))
        sys.exit(cli.main(["site", "site"]))"""
    result = python("-c", script, check=False)
    assert (result.returncode, "large.html: file too large" in result.stderr) == (1, True)
    assert (site / "large.html").read_bytes() == large.encode()
    run()
    assert files_in(site) == files_in(tmp_path / "expected")


def test_a_stale_compressed_copy_is_reported_until_it_is_made_again(run, site):
    (site / "index.html.gz").write_bytes(gzip.compress(PLAIN.encode()))
    for _ in range(2):
        assert "index.html.gz is older than its page" in run().err
    later = (site / "index.html").stat().st_mtime + 1
    os.utime(site / "index.html.gz", (later, later))
    assert run().err == ""
