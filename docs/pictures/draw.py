"""Redraws all pictures of the docs, by running the guide: `python docs/pictures/draw.py`."""

import doctest
import os
import re
from pathlib import Path

import matplotlib.pyplot as plt

HERE = Path(__file__).resolve().parent


def run_guide():
    """Runs the guide's examples, which save their own pictures. Returns their variables."""
    guide = (HERE.parent / "guide.md").read_text(encoding="utf-8")
    code = "\n".join(re.findall(r"```pycon\n(.*?)```", guide, flags=re.DOTALL))
    test = doctest.DocTestParser().get_doctest(code, {}, "guide", "guide.md", 0)
    if doctest.DocTestRunner(verbose=False).run(test, clear_globs=False).failed:
        raise SystemExit("the guide's examples give other output than it shows")
    return test.globs


def draw_overview(guide):
    """The README's picture: one panel from each of the guide's tasks."""
    figure, (weak, changing, strong) = plt.subplots(1, 3, figsize=(16, 5), layout="constrained")
    guide["draw_cut"](weak)
    guide["timeline"].plot(changing)
    guide["hierarchy"].plot(strong)
    weak.set_title("Where is it weakest?")
    changing.set_title("How does that change?")
    strong.set_title("Which parts hold together?")
    figure.savefig("overview.png", dpi=90)


if __name__ == "__main__":
    os.chdir(HERE)
    plt.switch_backend("agg")
    draw_overview(run_guide())
