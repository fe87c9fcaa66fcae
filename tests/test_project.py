"""The package as it is installed, and its documents."""

import doctest
import os
import re
import subprocess
import sys

import pytest

from tests.support import ROOT
from tools.generate import PAGES

DOCUMENTS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# Each package may import only those after it.
LAYERS = [
    "cli",
    "reports",
    "exchange",
    "starting",
    "portable",
    "batch",
    "templates",
    "hosts",
    "recalc",
    "catalogue",
    "hydraulics",
    "quantities",
]


def test_the_wheel_runs_outside_the_checkout(tmp_path):
    def python(*arguments, **keywords):
        return subprocess.check_output([sys.executable, *map(str, arguments)], cwd=tmp_path, **keywords)

    python("-m", "build", "--wheel", "--no-isolation", "--outdir", "dist", ROOT)
    python("-m", "pip", "install", "--no-deps", "--no-index", "--target", "site", *tmp_path.glob("dist/*.whl"))
    installed = {"env": os.environ | {"PYTHONPATH": str(tmp_path / "site"), "PYTHONUTF8": "1"}, "encoding": "utf-8"}
    assert python("-c", "import xlhydro; print(xlhydro.__file__)", **installed).startswith(str(tmp_path))
    out = python("-m", "xlhydro", "new", "network", "--variant", 7, **installed)
    assert "Variant 7" in out
    # This copy is reached only through PYTHONPATH, which the hosts ignore.
    refused = subprocess.run(
        [sys.executable, "-m", "xlhydro", "install", "excel"], cwd=tmp_path, capture_output=True, **installed
    )
    assert "virtual environment" in refused.stderr
    assert re.search(r"Total flow +104.00 L/s", out)


def test_the_function_reference_is_up_to_date():
    """If this fails, run ``python -m tools.generate``."""
    assert [path.name for path, page in PAGES.items() if path.read_text("utf-8") != page()] == []


@pytest.mark.parametrize("document", [it for it in DOCUMENTS if it.name != "functions.md"], ids=lambda path: path.name)
def test_a_documents_links_lead_somewhere_and_its_examples_run(document, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = document.read_text("utf-8")
    assert [link for link in re.findall(r"\]\((?!http|#)([^)#]+)", text) if not (document.parent / link).exists()] == []
    examples = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, document.name, None, None)
    assert not doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples).failed


def test_imports_point_one_way():
    for source in (ROOT / "xlhydro").rglob("*.py"):
        layer = source.relative_to(ROOT / "xlhydro").parts[0].removesuffix(".py")
        imported = set(re.findall(r"from xlhydro\.(\w+)", source.read_text("utf-8")))
        assert layer not in LAYERS or not imported & set(LAYERS[: LAYERS.index(layer)]), source
