"""Signals in the middle of saving."""

import os
import signal
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="module")
def preload(tmp_path_factory):
    library = tmp_path_factory.mktemp("preload") / "signal.so"
    source = Path(__file__).with_name("signal_on_sync.c")
    subprocess.run(["cc", "-shared", "-fPIC", source, "-o", library], check=True)
    return library


def save_until(number, strlearn, preload):
    def heed():
        """A test run in the background inherits these as ignored."""
        for each in (signal.SIGINT, signal.SIGHUP):
            signal.signal(each, signal.SIG_DFL)

    environment = {**os.environ, "LD_PRELOAD": preload, "SIGNAL": str(number.value)}
    strlearn.run("pst train -o m -", stdin="new", env=environment, status=-number, preexec_fn=heed)
    return (strlearn.folder / "m").read_bytes()


def test_a_kill_leaves_the_old_model_whole(strlearn, preload):
    old = strlearn.train("old")
    assert save_until(signal.SIGKILL, strlearn, preload) == old


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_interrupt_waits_for_the_save_and_leaves_no_other_file(strlearn, preload, number):
    new = strlearn.train("new")
    strlearn.train("old")
    assert save_until(number, strlearn, preload) == new
    assert sorted(os.listdir(strlearn.folder)) == ["corpus", "m"]
