import os
from concurrent.futures import ProcessPoolExecutor
from types import SimpleNamespace

from semcloud_core.background.build import executors
from semcloud_core.background.build.executors import run_in_order


def test_windows_gets_no_more_workers_than_its_pool_takes(monkeypatch):
    def pool_of_windows(workers, *arguments):
        if workers > 61:
            raise ValueError("max_workers must be <= 61")
        return ProcessPoolExecutor(workers, *arguments)

    monkeypatch.setattr(executors, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(executors, "ProcessPoolExecutor", pool_of_windows)
    assert list(run_in_order(abs, [-1, -2], 128, None)) == [1, 2]


def test_without_semaphores_the_work_is_done_in_this_process(monkeypatch):
    def no_pool(*arguments):
        raise OSError(38, "Function not implemented")

    monkeypatch.setattr(executors, "ProcessPoolExecutor", no_pool)
    assert list(run_in_order(abs, [-1, -2], 2, None)) == [1, 2]


def test_workers_keep_their_linear_algebra_to_one_thread(monkeypatch):
    monkeypatch.delenv("OPENBLAS_NUM_THREADS", raising=False)
    assert list(run_in_order(os.getenv, ["OPENBLAS_NUM_THREADS"], 2, None)) == ["1"]
    assert "OPENBLAS_NUM_THREADS" not in os.environ
