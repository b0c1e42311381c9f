import os

from support import python

from semcloud_core.base.store import Store

LAY_OUT = """if True:
    from semcloud_core import arrange
    from semcloud_core.layout.annealing import anneal
    print(arrange([(2, 1)] * 3, [[1] * 3] * 3).tolist(), sum(anneal.stats.cache_hits.values()))"""


def test_a_damaged_or_misplaced_entry_is_a_miss(tmp_path):
    store = Store(tmp_path)
    store.put("a", b"value")
    assert store.get("a") == b"value"
    entry = (tmp_path / "a.entry").read_bytes()
    (tmp_path / "b.entry").write_bytes(entry)
    (tmp_path / "a.entry").write_bytes(entry[:-1])
    assert [store.get(key) for key in "abc"] == [None, None, None]


def test_a_write_that_fails_leaves_no_file_behind(tmp_path):
    (tmp_path / "a.entry").mkdir()
    Store(tmp_path).put("a", b"value")
    assert {path.name for path in tmp_path.iterdir()} == {".gitignore", "a.entry"}


def test_pruning_spares_other_files_and_writes_in_progress(tmp_path):
    store = Store(tmp_path)
    for key in "ab":
        store.put(key, b"")
    fresh, abandoned = (f".{digit * 16}.tmp" for digit in "01")
    for name in ("notes.txt", fresh, abandoned):
        (tmp_path / name).touch()
    os.utime(tmp_path / abandoned, (0, 0))
    store.keep_only({"a"})
    assert {path.name for path in tmp_path.iterdir()} == {
        ".gitignore",
        "a.entry",
        "notes.txt",
        fresh,
    }


def test_compiled_code_is_reused_and_survives_damage(tmp_path):
    def run():
        return python("-c", LAY_OUT, env={"NUMBA_CACHE_DIR": str(tmp_path)}).stdout.rsplit(None, 1)

    first, second = run(), run()
    for path in tmp_path.rglob("*.entry"):
        path.write_bytes(path.read_bytes()[:1000])
    assert [first, second, run()] == [[first[0], hits] for hits in "010"]
