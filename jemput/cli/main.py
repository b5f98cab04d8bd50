"""The `jemput` command."""

import argparse
import io
import logging
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version

from jemput.cli import check, compare, data, plan, read, serve, solve, sweep
from jemput.cli.runtime import require_windows_runtime
from jemput.cli.telling import tell
from jemput.language import LANGUAGES, say, speaking
from solver.messages import InputError, Message

COMMANDS = {
    "solve": solve,
    "check": check,
    "read": read,
    "plan": plan,
    "sweep": sweep,
    "compare": compare,
    "data": data,
}
BAD_INPUT = 2
INTERRUPTED = 130


class _Warnings(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        tell(self.format(record) if record.exc_info else record.msg)


_WARNINGS = _Warnings()


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    logging.getLogger("jemput").addHandler(_WARNINGS)
    options = _parser().parse_args(arguments)
    with speaking(getattr(options, "language", "en")):
        try:
            require_windows_runtime()
            return int(options.run(options))
        except InputError as error:
            return _refuse(error.message)
        except BrokenPipeError:
            # The reader has gone, as `head` does. Python would complain again when it flushes at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        except OSError as error:
            return _refuse(Message("{place}: {cause}", place=error.filename or "jemput", cause=error.strerror or error))
        except KeyboardInterrupt:
            return INTERRUPTED


def _refuse(message: Message) -> int:
    tell(f"jemput: {say(message)}")
    return BAD_INPUT


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="jemput",
        description="Plans collection days for waste banks. With no command, opens the dashboard.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"jemput {version('jemput')}")
    _add_language(parser)
    serve.add_arguments(parser)
    parser.set_defaults(run=serve.run)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, module in COMMANDS.items():
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__, allow_abbrev=False)
        module.add_arguments(command)
        _add_language(command)
        command.set_defaults(run=module.run)
    return parser


def _add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--language", choices=LANGUAGES, default=argparse.SUPPRESS, help="of messages and exports (default: en)"
    )
