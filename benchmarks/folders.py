"""Where the instance files lie."""

import argparse
from pathlib import Path

SHARED = Path(__file__).resolve().parents[2] / "shared"
MOST_LEVELS = 4


def add_instances_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--instances",
        type=_existing_folder,
        default=SHARED,
        metavar="FOLDER",
        help="laid out as docs/benchmarks.md says (default: ../shared)",
    )


def find_folder(root: Path, name: str) -> Path:
    """The shallowest folder of this name under the root, or else where it would be."""
    for depth in range(MOST_LEVELS):
        if found := sorted(path for path in root.glob("*/" * depth + name) if path.is_dir()):
            return found[0]
    return root / name


def _existing_folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise argparse.ArgumentTypeError(f"{text} is not a folder")
    return Path(text)
