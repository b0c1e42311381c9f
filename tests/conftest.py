import os
from collections import namedtuple
from functools import partial
from tempfile import TemporaryDirectory

import pytest
from hypothesis import HealthCheck, settings
from support import Site

from semcloud_core.cli import main

Run = namedtuple("Run", "status out err")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
os.environ["NO_MKDOCS_2_WARNING"] = "1"


def pytest_configure(config):
    """Set the environment that pytest-xdist's workers and all subprocesses inherit."""
    if hasattr(config, "workerinput"):
        return
    # Each run starts with no compiled code and shares what it compiles, outside the home folder.
    folder = TemporaryDirectory(prefix="semcloud-tests-", ignore_cleanup_errors=True)
    config.add_cleanup(folder.cleanup)
    os.environ["NUMBA_CACHE_DIR"] = folder.name
    # The workers already fill the cores, and idle BLAS threads cost every subprocess time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture
def site(tmp_path):
    return partial(Site, tmp_path)


@pytest.fixture
def cli(capsys):
    """Run the command line in this process. Return its exit status, output and messages."""

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as exit:
            status = exit.code
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture
def build_sketch(cli, tmp_path):
    def build(*arguments, name="out.sketch"):
        small = ("--buckets", "2^16", "--jobs", 1, "--source", "test")
        run = cli("sketch", "build", *small, *arguments, "-o", tmp_path / name)
        assert run.status == 0, run.err
        build.messages = run.err
        return tmp_path / name

    return build
