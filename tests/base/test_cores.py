import os

import pytest

from semcloud_core.base.cores import usable_cores

GIB = 2**30
VERSION_2 = "30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw\n"
VERSION_1 = """\
31 22 0:27 {top} /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct
32 22 0:28 {top} /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory
33 22 0:29 {top} /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset
"""


@pytest.fixture
def cores(tmp_path, monkeypatch):
    """Count the workers on a host with 64 cores and 256 GiB, under these cgroup files."""
    monkeypatch.setattr(os, "process_cpu_count", lambda: 64, raising=False)
    memory = {"SC_PHYS_PAGES": 256, "SC_PAGE_SIZE": GIB}
    monkeypatch.setattr(os, "sysconf", memory.get, raising=False)

    def count(files, groups="0::/\n", mounts=VERSION_2):
        files = {f"sys/fs/cgroup/{name}": f"{value}\n" for name, value in files.items()}
        for name, text in (
            files | {"proc/self/cgroup": groups, "proc/self/mountinfo": mounts}
        ).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)
        return usable_cores(tmp_path)

    count.memory = memory
    return count


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"cpu.max": "max 100000", "memory.max": "max"}, 64),
        ({"cpu.max": "200000 100000"}, 2),
        ({"cpu.max": "250000 100000"}, 3),
        ({"cpu.max": "5000 100000"}, 1),
        ({"cpu.max": "9900000 100000"}, 64),
        ({"cpu.max": "800000 100000", "memory.max": GIB}, 2),
        ({"memory.max": "max", "memory.high": 2 * GIB}, 5),
        ({"memory.max": GIB // 8}, 1),
        ({"cpu.max": "1 0", "memory.max": "lots"}, 64),
    ],
)
def test_a_container_limits_the_workers(cores, files, expected):
    assert cores(files) == expected


def test_the_tightest_group_above_the_process_counts(cores):
    files = {
        "pod/cpu.max": "300000 100000",
        "pod/job/cpu.max": "800000 100000",
        "other/cpu.max": "100000 100000",
    }
    assert cores(files, "0::/pod/job\n") == 3


@pytest.mark.parametrize(("top", "folder"), [("/docker/abc", ""), ("/", "docker/abc/")])
@pytest.mark.parametrize(
    ("quota", "memory", "expected"), [(400000, 2**63 - 4096, 4), (-1, GIB, 2), (-1, 2**63, 64)]
)
def test_version_1_is_read_however_it_is_mounted(cores, top, folder, quota, memory, expected):
    files = {
        f"cpu,cpuacct/{folder}cpu.cfs_quota_us": quota,
        f"cpu,cpuacct/{folder}cpu.cfs_period_us": 100000,
        f"memory/{folder}memory.limit_in_bytes": memory,
    }
    groups = "4:memory:/docker/abc\n3:cpu,cpuacct:/docker/abc\n2:cpuset:/\n"
    assert cores(files, groups, VERSION_1.format(top=top)) == expected


def test_a_small_machine_limits_the_workers_too(cores):
    cores.memory["SC_PHYS_PAGES"] = 1
    assert cores({}, "nonsense", "nonsense") == 2


def test_a_system_without_these_files_uses_its_cores(cores, tmp_path, monkeypatch):
    monkeypatch.delattr(os, "sysconf")
    assert usable_cores(tmp_path) == 64


def test_this_machine_has_a_core():
    assert 1 <= usable_cores() <= os.cpu_count()
