"""Installed outside the checkout, the dashboard runs with its styles and data."""

import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest

from tools.driver import ROOT, serving
from tools.hosting import copy_build_context

PIP = ["-m", "pip", "--quiet", "--disable-pip-version-check"]
PACKAGES = {"pension_core", "pension_lab"}
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


@pytest.fixture
def source(tmp_path):
    return copy_build_context(tmp_path / "source")


def wheel(source):
    run(sys.executable, *PIP, "wheel", *OFFLINE, "--wheel-dir", "..", ".", cwd=source)
    return str(next(source.parent.glob("*.whl")))


def git_url(source):
    shutil.copy(ROOT / ".gitignore", source)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for command in (["init", "-q"], ["add", "."], [*author, "commit", "-qm", "Copy"]):
        run("git", *command, cwd=source)
    return f"git+{source.as_uri()}"


def installed(package, home):
    """A new environment, which borrows this one's libraries but not its link to the checkout."""
    venv.create(home, symlinks=True)
    libraries = next(home.glob("lib/*/site-packages"))
    (libraries / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    install = [*PIP, "install", *OFFLINE, "--ignore-installed", "--no-compile", package]
    run(home / "bin/python", *install, cwd=home)
    assert {path.name for path in libraries.iterdir() if not path.suffix} == PACKAGES
    files = (path for name in PACKAGES for path in (libraries / name).rglob("*") if path.is_file())
    return {path.relative_to(libraries): path.read_bytes() for path in files}


def test_a_wheel_and_a_git_address_install_the_same_copy_and_it_serves_the_page(
    source, tmp_path, visit, own_port
):
    home = tmp_path / "from-git"
    assert installed(git_url(source), home) == installed(wheel(source), tmp_path / "from-wheel")
    shutil.rmtree(source)
    assert "Finland" in run(home / "bin/pension-core", "presets", cwd=tmp_path)
    with serving([str(home / "bin/pension-lab")], port=own_port, cwd=tmp_path) as server:
        lab = visit(server.url).open("preset=FIN")
        assert lab.lines("debt")["Pension debt"][-1] > 0
        assert lab.page.locator("aside").evaluate("e => getComputedStyle(e).position") == "sticky"
