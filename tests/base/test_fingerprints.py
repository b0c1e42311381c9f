import random

import numpy as np
import pytest

from semcloud_core.base import fingerprints


def write_json(folder, data):
    (folder / "model.json").write_bytes(data)


def write_archive(folder, data):
    np.savez(folder / "model.npz", weights=np.frombuffer(data, np.uint8))


@pytest.mark.parametrize("write", [write_json, write_archive])
def test_one_byte_in_the_middle_of_a_large_file_changes_the_package(tmp_path, monkeypatch, write):
    monkeypatch.setattr(fingerprints, "__file__", str(tmp_path / "base" / "fingerprints.py"))
    data, found = bytearray(random.Random(0).randbytes(300_000)), []
    for byte in (0, 0, 1):
        data[150_000] = byte
        write(tmp_path, bytes(data))
        found.append(fingerprints.product.__wrapped__())
    assert found[0] == found[1] != found[2]
