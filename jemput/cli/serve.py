"""Open the dashboard in a browser."""

import argparse
import os
import runpy
import socket
import sys
from importlib import import_module
from pathlib import Path

from solver.messages import InputError, Message

APP = Path(__file__).parents[2] / "dashboard" / "app.py"
LAST_PORT = 65535
# Loaded before the browser opens, which would otherwise show a blank page while the two compete for the processor.
FIRST_PAGE_NEEDS = (
    "geodata.default_city",
    "jemput.workspace.workspace",
    "jemput.maps.standalone",
    "folium.plugins",
    "PIL.Image",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help="of the dashboard (default: 8501, or the next that is free)")
    parser.add_argument("--no-browser", action="store_true", help="start the dashboard without opening a browser")


def run(options: argparse.Namespace) -> int:
    """Hand this process to `streamlit run`, which finds its settings in the .streamlit folder beside the app."""
    arguments = ["streamlit", "run", str(APP)]
    if options.port is not None:
        _require_free(options.port)
        arguments.append(f"--server.port={options.port}")
    if options.no_browser:
        arguments.append("--server.headless=true")
    if "language" in options:
        arguments += ["--", f"--language={options.language}"]
    for module in FIRST_PAGE_NEEDS:
        import_module(module)
    sys.argv = arguments
    runpy.run_module("streamlit", run_name="__main__")
    return 0


def _require_free(port: int) -> None:
    if not 1 <= port <= LAST_PORT:
        raise InputError(Message("--port must be from 1 to 65535, not {port}", port=port))
    try:
        socket.create_server(("127.0.0.1", port)).close()
    except OSError as error:
        cause = os.strerror(error.errno or 0)
        raise InputError(
            Message("port {port} cannot be used ({cause}); choose another with --port", port=port, cause=cause)
        ) from error
