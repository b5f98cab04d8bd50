"""The two programs that a browser test runs."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from tests.browser.driving import PATIENCE_MS

CHROMIUM_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
JEMPUT = [sys.executable, "-c", "import sys; from jemput.cli.main import main; sys.exit(main())"]


def find_chromium() -> str | None:
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


class Server:
    """`jemput` on a free port, with a data folder of its own."""

    def __init__(
        self, folder: Path, *arguments: str, program: Sequence[str] = JEMPUT, **environment: str | Path
    ) -> None:
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self.home = Path(environment.pop("JEMPUT_HOME", folder / "home"))
        self.log = folder / "server.log"
        began = time.monotonic()
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                [*program, "--port", str(self.port), "--no-browser", *arguments],
                env={**os.environ, "JEMPUT_TILES": "off", "JEMPUT_HOME": str(self.home), **environment},
                cwd=folder,
                stdout=log,
                stderr=subprocess.STDOUT,
            )
        self._await_start()
        self.seconds_to_start = time.monotonic() - began

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def _await_start(self) -> None:
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                socket.create_connection(("127.0.0.1", self.port), timeout=1).close()
            except OSError:
                time.sleep(0.05)
            else:
                return
        self.kill()
        raise RuntimeError(f"the dashboard did not start:\n{self.log.read_text(encoding='utf-8')}")
