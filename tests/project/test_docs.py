"""Runs the `pycon` examples of the README and the docs, and follows their links."""

import doctest
import re
import shutil
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

ROOT = Path(__file__).parents[2]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/**/*.md")), ROOT / "python/README.md"]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text_of(page):
    return page.read_text(encoding="utf-8")


def examples_of(page):
    """The page with all but its `pycon` blocks blanked, so that line numbers stay true."""
    lines, inside = [], False
    for line in text_of(page).splitlines():
        is_fence = line.strip().startswith("```")
        if is_fence:
            inside = line.strip() == "```pycon"
        assert inside or not line.startswith(">>> "), f"{page.name}: not in a pycon block: {line}"
        lines.append(line if inside and not is_fence else "")
    return "\n".join(lines)


@pytest.mark.parametrize("page", [p for p in PAGES if ">>> " in text_of(p)], ids=lambda p: p.name)
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    plt.switch_backend("agg")
    names = {"__name__": "__main__"}
    test = doctest.DocTestParser().get_doctest(examples_of(page), names, page.name, str(page), 0)
    runner = doctest.DocTestRunner(verbose=False, optionflags=FLAGS)
    failed, attempted = runner.run(test)
    plt.close("all")
    assert attempted > 0
    assert failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_lead_to_files(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", text_of(page), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!\w+:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_description_for_pypi_has_no_relative_link():
    assert re.findall(r"\]\((?!https://)", text_of(ROOT / "python/README.md")) == []
