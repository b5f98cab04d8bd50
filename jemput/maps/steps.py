"""Lines as steps of a hundred-thousandth of a degree, a fifth of the size of their coordinates."""

from collections.abc import Iterable, Sequence


def as_steps(lines: Iterable[Iterable[Sequence[float]]]) -> list[list[int]]:
    """Each line goes on from the end of the one before. `jemput.fromSteps` reads them."""
    packed, last = [], (0, 0)
    for line in lines:
        steps: list[int] = []
        for lat, lon in line:
            here = round(float(lat) * 1e5), round(float(lon) * 1e5)
            steps += here[0] - last[0], here[1] - last[1]
            last = here
        packed.append(steps)
    return packed
