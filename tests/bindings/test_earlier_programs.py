"""Programs that were written against release 1.0 still build, and give the same answers.

They come from the repository's history, so that nobody can adapt them to a change.
"""

import os
import subprocess

import pytest
from consumers import ROOT, ROUTES, Project
from transcripts import promised_answers, stored_answers

RELEASE = "80fb62f3cd1431f23e7088e6e30600beccb0dd70"

pytestmark = pytest.mark.full


@pytest.fixture(scope="module")
def earlier(tmp_path_factory):
    archive = subprocess.run(
        ["git", "archive", f"{RELEASE}:tests/bindings"], cwd=ROOT, capture_output=True
    )
    if archive.returncode != 0:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"no commit {RELEASE}")
    folder = tmp_path_factory.mktemp("earlier")
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=folder, check=True)
    # The one thing that its owner would change is the version that it asks for.
    (folder / "java/pom.xml").write_text((ROOT / "tests/bindings/java/pom.xml").read_text())
    return folder


@pytest.mark.parametrize("language", [name for name, route in ROUTES if route == "package"])
def test_it_gets_its_answers_from_todays_binding(
    earlier, repository, installed, tmp_path, language
):
    project = Project(tmp_path / "project", repository, installed, earlier)
    cases = project.build(language, "package")("cases")
    formats = ["format-1"]
    assert stored_answers(cases, tmp_path / "run", installed, formats) == promised_answers(formats)
