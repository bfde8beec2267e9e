"""The `pastille` command."""

import os
import sys
from importlib import import_module

from config import __version__

# These need no database or data folder, so they start without loading Django's settings.
STANDALONE_COMMANDS = ("climate", "pulloff", "design", "logger", "verify")

USAGE = """\
usage: pastille COMMAND [options]

With no server or database:
  climate    dew point and margin of one reading
  pulloff    judge a file of pull-off tests
  design     check design case files
  logger     read a data-logger export
  verify     check a record's seal and recompute it

On an installation:
  serve      migrate, then serve
  account    links for the first account and for a lost password
  demo       fill the data folder with sample sites
  backup     write the database and files to one archive
  restore    load an archive into an empty installation
  upgrade    judge every site again; --dry-run shows what would change
  audit      check the audit chain and every stored file

`pastille COMMAND --help` gives the options; `pastille help` adds Django's own commands."""


def main(argv: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if argv is None else argv
    command = arguments[0] if arguments else "--help"
    if command in ("-h", "--help"):
        print(USAGE)
        return 0
    if command == "--version":
        print(f"pastille {__version__}")
        return 0
    if command in STANDALONE_COMMANDS:
        return _run_standalone(command, arguments[1:])

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    from django.core.management import execute_from_command_line

    execute_from_command_line(["pastille", *arguments])
    return 0


def _run_standalone(command: str, arguments: list[str]) -> int:
    try:
        status: int = import_module(f"qc.commands.{command}").main(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has gone. What was cut short must not count as a pass.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status
