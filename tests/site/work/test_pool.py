import os
import sys
from concurrent.futures import Future
from functools import partial
from types import SimpleNamespace

import pytest

from semcloud_core.site.work.pool import Pool
from semcloud_core.site.work.worker import Task


def task(*call):
    """Make a job of the standard library alone, which any worker can unpickle."""
    return Task(SimpleNamespace(key="", run=partial(*call)), (), None, False)


def results(*calls):
    pool, futures = Pool(1), [Future() for _ in calls]
    try:
        for call, future in zip(calls, futures, strict=True):
            pool.submit(task(*call), future)
        return [str(each.exception(120) or each.result().open()) for each in futures]
    finally:
        pool.close()


def test_a_task_that_fails_prints_or_kills_its_worker_costs_only_itself():
    found = results([int, "x"], [print, "noise"], [os._exit, 1], [os.getpid])
    assert found[0].startswith("ValueError")
    assert found[1:3] == ["None", "it crashed its worker twice"]
    assert int(found[3]) != os.getpid()


@pytest.mark.parametrize("program", ["", "no-such-python"])
def test_where_no_worker_starts_the_work_is_done_here(monkeypatch, program):
    monkeypatch.setattr(sys, "executable", program)
    assert results([os.getpid]) == [str(os.getpid())]
