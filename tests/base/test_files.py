import errno
import os
import stat
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from semcloud_core.base import files
from semcloud_core.base.errors import SemcloudError
from semcloud_core.base.files import expand_patterns, replacing

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX modes and links")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "out").write_bytes(b"old")
    return tmp_path / "out"


def write(path):
    with replacing(path) as file:
        file.write(b"new")


def refuse(monkeypatch, platform, code, times):
    """Simulate a system that fails to replace a file this many times."""
    errors, replace = [OSError(code, os.strerror(code))] * times, os.replace

    def attempt(new, old):
        if errors:
            raise errors.pop()
        return replace(new, old)

    monkeypatch.setattr(files, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(files, "time", SimpleNamespace(sleep=lambda seconds: None))
    monkeypatch.setattr(os, "replace", attempt)


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["*.md"], ["a.md", "b.md", "b[1].md"]),
        (["?.md", "-", "missing.md"], ["a.md", "b.md", "-", "missing.md"]),
        (["**/c.md"], ["[draft]/c.md", "sub/deep/c.md"]),
        (["[ab].md"], ["a.md", "b.md"]),
        (["b[1].md"], ["b[1].md"]),
        (["[draft]/*.md"], ["[draft]/c.md"]),
    ],
)
def test_patterns_expand_in_order_and_real_names_stay(tmp_path, monkeypatch, names, expected):
    monkeypatch.chdir(tmp_path)
    for name in ("b.md", "a.md", "b[1].md", ".hidden.md", "sub/deep/c.md", "[draft]/c.md"):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).touch()
    assert [Path(name).as_posix() for name in expand_patterns(names)] == expected


def test_a_pattern_that_matches_nothing_is_named(tmp_path):
    with pytest.raises(SemcloudError, match=r"no file matches .*\*\.md"):
        expand_patterns([tmp_path / "*.md"])


def test_a_failed_write_leaves_the_old_file_alone(old):
    with pytest.raises(KeyError), replacing(old) as file:
        file.write(b"half")
        raise KeyError
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"old", [old])


@posix
@pytest.mark.parametrize("mode", [0o600, 0o664, 0o444])
def test_the_mode_is_kept_from_the_first_byte_on(old, mode):
    old.chmod(mode)
    with replacing(old) as file:
        assert stat.S_IMODE(os.fstat(file.fileno()).st_mode) == mode
        file.write(b"new")
    assert (old.read_bytes(), stat.S_IMODE(old.stat().st_mode)) == (b"new", mode)


@pytest.mark.skipif(sys.platform == "win32" or os.geteuid(), reason="only root gives files away")
def test_root_in_a_container_leaves_a_file_to_its_owner(old):
    os.chown(old, 1234, 5678)
    write(old)
    assert (old.stat().st_uid, old.stat().st_gid) == (1234, 5678)


@posix
def test_a_link_stays_a_link(old):
    link = old.with_name("link")
    link.symlink_to(old)
    write(link)
    assert (link.is_symlink(), old.read_bytes()) == (True, b"new")


@posix
def test_a_file_that_is_mounted_by_itself_is_written_in_place(old, monkeypatch):
    refuse(monkeypatch, "linux", errno.EBUSY, 1)
    write(old)
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"new", [old])


def test_windows_may_hold_the_file_for_a_moment(old, monkeypatch):
    refuse(monkeypatch, "win32", errno.EACCES, 3)
    write(old)
    assert old.read_bytes() == b"new"


def test_a_file_that_stays_open_on_windows_is_named_with_the_cause(old, monkeypatch):
    refuse(monkeypatch, "win32", errno.EACCES, 100)
    with pytest.raises(PermissionError, match="another program has it open") as caught:
        write(old)
    assert Path(caught.value.filename).samefile(old)
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"old", [old])
