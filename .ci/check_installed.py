"""Checks an installed dynmincut that has only its required dependencies beside it."""

import shutil
import subprocess
import sysconfig
from importlib import metadata
from pathlib import Path

import dynmincut

package = Path(dynmincut.__file__).resolve().parent
assert package.parent == Path(sysconfig.get_path("platlib")).resolve(), package
assert (package / "py.typed").is_file()
assert (package / "_core.pyi").is_file()
assert dynmincut.__version__ == metadata.version("dynmincut")
carried = {file.name for file in metadata.files("dynmincut")}
assert {"LICENSE", "LICENSE-THIRD-PARTY.yml", "NOTICE-THIRD-PARTY.txt"} <= carried

graph = dynmincut.DynamicMinCut([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])
assert graph.min_cut().side == {"c"}
assert graph.apply([("b", "c", 4), ("a", "b", -3)]).tolist() == [4, 1]

(description,) = metadata.entry_points(group="networkx.backend_info", name="dynmincut")
assert "gomory_hu_tree" in description.load()()["functions"]

command = shutil.which("dynmincut", path=sysconfig.get_path("scripts"))
stream = Path(__file__).parents[1] / "examples" / "links.csv"
rows = subprocess.check_output([command, "track", stream], text=True).split()
assert rows == ["time,value", "0,20", "1,30", "2,20", "3,10", "4,0", "5,10", "6,30"], rows
