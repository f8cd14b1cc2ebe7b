"""Compares dynmincut with other programs, and writes report.md, results.json and a plot.

Exits with 1 if two programs gave different answers. A missed target is only reported.
"""

from __future__ import annotations

import argparse
import os
import sys
import time
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from benches.compare.inputs import Inputs
from benches.compare.measure import warm_up
from benches.compare.plot import SERIES, write_plot
from benches.compare.report import FOOTNOTES, ratio, table
from benches.compare.results import Results, describe_machine
from benches.compare.run import Run
from benches.compare.sections import SECTIONS


def existing(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    return Path(text).resolve()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benches.compare", description=__doc__)
    cache = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "dynmincut-bench"
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)} (default: all)")
    add("-g", "--graph", nargs="+", default=["*"], help="only these graphs; * matches anything")
    add("-w", "--workload", nargs="+", default=["*"], help="only these workloads")
    add("--quick", action="store_true", help="small generated inputs, to see that all works")
    add("--huge", action="store_true", help="also the runs on 100 million edges")
    add(
        "--data",
        type=existing,
        default=os.environ.get("DYNMINCUT_DATA") or None,
        help="the folder with static/ and temporal/ (default: $DYNMINCUT_DATA, else generated)",
    )
    add("--viecut", type=existing, help="the folder with VieCut's dynamic_mincut and mincut")
    add("--viecut-version", default="1.00", help="named in the report (default: %(default)s)")
    add("--lemon", type=existing, help="a program that runs LEMON's HaoOrlin on a METIS file")
    add("--eco", type=existing, help="ECo-Decompose's program eco_decompose")
    add("--wcc", type=existing, help="the program constrained_clustering")
    add("--mincuts", type=existing, help="Slámečka's program mincuts")
    add("--akiba", type=existing, help="the program gomory_hu of Akiba et al.")
    add("--gomory-hu", type=existing, help="a program that runs LEMON's GomoryHu on an edge list")
    add("--local-vc", type=existing, help="the program ouLOCAL2+, for vertex connectivity")
    add("--limit", type=int, help="seconds of updates for a program and row (default: 2)")
    add("--weights", type=int, nargs=2, metavar=("LOW", "HIGH"), help="for graphs without any")
    add("--seed", type=int, default=1)
    add("--out", type=Path, default=Path("target/compare"), help="default: %(default)s")
    add("--cache", type=Path, default=cache, help="for built inputs (default: %(default)s)")
    add_results = partial(add, type=existing, nargs="+", default=[], metavar="RESULTS")
    add_results("--reuse-peers", help="take the peers' figures from earlier results")
    add_results("--merge", help="keep their rows; then only the named sections are run")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.sections if name not in SECTIONS]:
        parser.error(f"no section {unknown[0]}; choose from {', '.join(SECTIONS)}")
    for program in ("dynamic_mincut", "mincut") if arguments.viecut else ():
        if not (arguments.viecut / program).is_file():
            parser.error(f"{arguments.viecut} has no {program}")
    return arguments


def merged(paths: list[Path]) -> Results:
    results = Results()
    for path in paths:
        results.merge(Results.load(path))
    return results


def measure(arguments: argparse.Namespace, kept: Results) -> None:
    """Adds to `kept`, and saves it after every row so that a stopped run loses nothing."""
    data = None if arguments.quick else arguments.data
    weights = arguments.weights and tuple(arguments.weights)
    if weights:
        # These peers take no weights.
        arguments.eco = arguments.wcc = arguments.akiba = None
    run = Run(
        inputs=Inputs(data, arguments.cache, arguments.seed, arguments.quick, weights),
        graph_patterns=arguments.graph,
        workload_patterns=arguments.workload,
        dynamic_mincut=arguments.viecut and arguments.viecut / "dynamic_mincut",
        mincut=arguments.viecut and arguments.viecut / "mincut",
        lemon=arguments.lemon,
        eco=arguments.eco,
        wcc=arguments.wcc,
        mincuts=arguments.mincuts,
        akiba=arguments.akiba,
        gomory_hu=arguments.gomory_hu,
        local_vc=arguments.local_vc,
        limit=arguments.limit or (1 if arguments.quick else 2),
        huge=arguments.huge,
        earlier=merged(arguments.reuse_peers),
        results=Results(),
    )
    setting = describe_machine()
    if arguments.viecut or arguments.reuse_peers:
        setting += f", VieCut {arguments.viecut_version}"
    setting += "; weights from {} to {}".format(*weights) if weights else ""
    setting += f"; seed {arguments.seed}, limit {run.limit} s{', quick mode' * arguments.quick}."
    warm_up()
    began = time.perf_counter()
    for name in arguments.sections or ([] if arguments.merge else SECTIONS):
        for row in SECTIONS[name].measure(run):
            kept.add(name, row)
            kept.setting[name] = setting
            kept.peers |= run.results.peers
            kept.save(arguments.out / "results.json")
            gain = ratio(row["speed_up"]) if "speed_up" in row else ""
            elapsed = time.perf_counter() - began
            print(f"{elapsed:5.0f} s", name, row["graph"], row["workload"], gain, file=sys.stderr)


def disagreements(results: Results) -> list[str]:
    return [
        f"{name}: {row['graph']}, {row['workload']}"
        for name, rows in results.rows.items()
        for row in rows
        if row.get("agree") is False
    ]


def markdown(results: Results) -> str:
    blocks, targets = [], []
    for name, section in SECTIONS.items():
        if name in results.rows:
            report = section.report(results.rows[name], results)
            blocks += [f"## {section.title}", *report.blocks]
            targets += report.targets

    compared = sum("agree" in row for rows in results.rows.values() for row in rows)
    differing = disagreements(results)
    head = [
        *dict.fromkeys(results.setting.values()),
        f"Answers were compared in {compared} rows, and "
        + (f"**differ** in: {'; '.join(differing)}." if differing else "differ in none."),
        *(f"{mark} {note}" for mark, note in FOOTNOTES.items() if mark in "".join(blocks)),
    ]
    if targets:
        lines = [[t.what, t.goal, t.measured, "yes" if t.met else "**no**"] for t in targets]
        head += ["## Targets", table(["What", "Target", "Measured", "Met"], lines)]
    return "\n\n".join([*head, *blocks]) + "\n"


def main() -> int:
    arguments = parse_arguments()
    arguments.out.mkdir(parents=True, exist_ok=True)
    results = merged(arguments.merge)
    measure(arguments, results)
    if not results.rows:
        print("Nothing matches that choice of sections, graphs and workloads.", file=sys.stderr)
        return 2
    results.save(arguments.out / "results.json")
    text = markdown(results)
    (arguments.out / "report.md").write_text(text, encoding="utf-8")
    if find_spec("matplotlib") and results.rows.keys() & SERIES:
        write_plot(results, arguments.out / "speed-up.png")
    print(text)
    return 1 if disagreements(results) else 0


if __name__ == "__main__":
    sys.exit(main())
