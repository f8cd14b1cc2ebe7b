"""Writes the licences and notices of the crates in the extension, which the wheel must carry.

It needs `cargo install cargo-bundle-licenses`. With `--check` it needs only cargo, writes nothing,
and fails if a crate has come, gone or changed its version.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
LICENCES, NOTICES = ROOT / "LICENSE-THIRD-PARTY.yml", ROOT / "NOTICE-THIRD-PARTY.txt"
PREFACE = f"""\
{LICENCES.name} has the licences of the Rust crates in dynmincut's extension. Where it
says NOT FOUND, the text is below, or else the crate ships none and is used under the
Apache License 2.0, which it also offers, and whose text that file has.
"""


def cargo(*arguments):
    return subprocess.check_output(["cargo", *arguments], cwd=ROOT / "rust/python", text=True)


def crates():
    """The folder of each crate by its name and version, for all platforms."""
    metadata = json.loads(cargo("metadata", "--locked", "--format-version", "1"))
    packages = {package["id"]: package for package in metadata["packages"]}
    needs = {node["id"]: node["deps"] for node in metadata["resolve"]["nodes"]}
    found = [metadata["resolve"]["root"]]
    for package in found:
        for need in needs[package]:
            if need["pkg"] not in found and any(it["kind"] is None for it in need["dep_kinds"]):
                found.append(need["pkg"])
    foreign = (packages[package] for package in found if packages[package]["source"])
    return {(it["name"], it["version"]): Path(it["manifest_path"]).parent for it in foreign}


def notices(folders):
    """The files that a licence asks for too, and that the bundler leaves out."""
    parts = [PREFACE]
    for (name, version), folder in sorted(folders.items()):
        for file in sorted([*folder.glob("NOTICE*"), *folder.glob("LICENSE-WHATWG")]):
            parts.append(f"== {name} {version}: {file.name}\n\n{file.read_text('utf-8')}")
    return "\n".join(parts)


if __name__ == "__main__":
    folders = crates()
    if sys.argv[1:] != ["--check"]:
        cargo("bundle-licenses", "--format", "yaml", "--prefer", "MIT", "--output", LICENCES)
        NOTICES.write_text(notices(folders), "utf-8")
    listed = re.findall(
        r"^- package_name: (\S+)\n  package_version: (\S+)", LICENCES.read_text("utf-8"), re.M
    )
    differing = folders.keys() ^ {crate for crate in listed if not crate[0].startswith("dynmincut")}
    if differing or NOTICES.read_text("utf-8") != notices(folders):
        sys.exit(f"The notices are stale; run .ci/notices.py. These differ: {sorted(differing)}")
