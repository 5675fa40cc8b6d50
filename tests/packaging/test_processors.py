"""The API tests and the stored models on other processors, under QEMU."""

import os
import platform
import subprocess

import pytest
from transcripts import promised_answers, stored_answers

from conftest import BUILD


@pytest.mark.skipif(platform.machine() != "x86_64", reason="needs an x86-64 build")
def test_x86_64_without_avx2(tmp_path):
    qemu = "qemu-x86_64 -cpu core2duo"
    subprocess.run(["ninja", "-C", BUILD, "tests/cases"], check=True)
    subprocess.run(["meson", "test", "-C", BUILD, "--suite=api", "--wrapper", qemu], check=True)
    command = [*qemu.split(), f"{BUILD}/tests/cases"]
    assert stored_answers(command, tmp_path, dict(os.environ)) == promised_answers()


@pytest.mark.full
def test_aarch64(root, tmp_path):
    subprocess.run([root / "tests/packaging/aarch64"], check=True)
    command = [f"{root}/build/aarch64-root/run", f"{root}/build/aarch64/tests/cases"]
    assert stored_answers(command, tmp_path, dict(os.environ)) == promised_answers()


def test_a_big_endian_machine_is_refused(root, tmp_path):
    (tmp_path / "cross").write_text(
        "[binaries]\nc = 'cc'\ncpp = 'c++'\n"
        "[host_machine]\nsystem = 'linux'\ncpu_family = 's390x'\ncpu = 's390x'\nendian = 'big'\n"
    )
    command = ["meson", "setup", "out", root, "--cross-file", "cross"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1 and "needs a little-endian machine" in done.stdout
