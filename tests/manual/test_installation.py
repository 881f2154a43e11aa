"""kifit as users install it: from a wheel or a git URL, and run outside the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from support.outside import REPOSITORY

# Installing needs a package index, so it runs only for the interpreters that are asked for, one a line.
PYTHONS = list(dict.fromkeys(filter(None, os.environ.get("KIFIT_PYTHONS", "").splitlines())))
pytestmark = pytest.mark.skipif(not PYTHONS, reason="no interpreter is named in KIFIT_PYTHONS")


def call(*command, cwd=None):
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    call(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, REPOSITORY)
    return next(folder.glob("*.whl"))


def check_installation(python, source, folder):
    call(python, "-m", "venv", folder / "venv")
    scripts = folder / "venv" / "bin"
    call(scripts / "pip", "install", source)
    shutil.copytree(REPOSITORY / "examples", folder / "examples")
    for format in ("html", "xlsx"):
        call(scripts / "kifit", "report", "examples/controller", "--format", format, cwd=folder)
    call(scripts / "kifit", "annotate", "examples/controller", cwd=folder)
    text = call(
        scripts / "kifit", "report", "examples/power-supply", "--format", "json", "-o", "-", cwd=folder
    )
    assert json.loads(text)["service"]["first_wear_out"]["life_hours"] == pytest.approx(132925, abs=1)
    script = "import kifit; print(len(kifit.analyze('examples/controller').to_dataframe()) > 30)"
    assert call(scripts / "python", "-c", script, cwd=folder) == "True\n"


@pytest.mark.parametrize("python", PYTHONS or [None])
def test_the_wheel_works(python, wheel, tmp_path):
    check_installation(python, wheel, tmp_path)


@pytest.mark.skipif(not (REPOSITORY / ".git").exists(), reason="this is no git checkout")
def test_a_git_url_works(tmp_path):
    check_installation(PYTHONS[0], f"git+{REPOSITORY.as_uri()}", tmp_path)
