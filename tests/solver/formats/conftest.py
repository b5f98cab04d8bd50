import pytest

from solver import read_problem


@pytest.fixture
def read(tmp_path):
    def read(content, name="day.txt"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_problem(tmp_path / name)

    return read
