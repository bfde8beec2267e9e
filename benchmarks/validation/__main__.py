import os
import sys
from pathlib import Path

from benchmarks.validation import bond, flexure, shear, worked

PARTS = {"Worked examples": worked, "Bond": bond, "Bending": flexure, "Shear": shear}


def main() -> None:
    folder = Path(os.environ.get("PASTILLE_CORPUS", ""))
    if not (folder / "experiments").is_dir() or not (folder / "examples").is_dir():
        sys.exit("Set PASTILLE_CORPUS to the folder that holds examples/ and experiments/.")
    for title, part in PARTS.items():
        print(f"## {title}\n\n{part.compare(folder)}\n", flush=True)


if __name__ == "__main__":
    main()
