"""`gearwise batch`: a selection for each row of an equipment list."""

import argparse
import os
import sys
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from api.commands import CommandError, Commands

if TYPE_CHECKING:
    from api.equipment import Batch


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "batch",
        help="select for each row of a CSV or xlsx list",
        description="Write the list again with each row's model, status, margins and reason. "
        "The exit status is 1 if a row could not be read, and 2 if the file could not.",
    )
    parser.add_argument("file", metavar="FILE", help="a CSV or xlsx file; - for standard input")
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="by default NAME-selected beside it; - for standard output"
    )
    parser.add_argument("--json", action="store_true", help="print each row's result as a line of JSON")
    parser.add_argument("--language", choices=("en", "ja"), help="of the new columns; by default, that of the header")
    parser.add_argument("--sheet", metavar="NAME", help="by default, the first sheet that has a header")
    parser.add_argument("--encoding", metavar="NAME", help="of a CSV file that is not UTF-8, UTF-16 or CP932")
    parser.add_argument(
        "--decimal", choices=("point", "comma"), help="the decimal mark, where the file does not show it"
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from api.equipment import Batch, ListError, Options
    from api.settings import Settings, SettingsError

    try:
        settings = Settings.from_env()
        data = sys.stdin.buffer.read() if options.file == "-" else Path(options.file).read_bytes()
        limits = (settings.max_batch_rows, settings.max_unpacked_bytes)
        batch = Batch(data, Options(*limits, options.sheet, options.encoding, options.decimal), options.language)
        target = _target(options, batch)
        _select(batch, as_json=options.json, listing=target is not None)
        _save(batch.write(), target)
    except ListError as error:
        raise CommandError(f"{options.file}: {error.message(options.language or 'en')}") from None
    except SettingsError as error:
        raise CommandError(str(error)) from None
    except BrokenPipeError:
        raise
    except OSError as error:
        raise CommandError(f"{error.filename or options.file}: {error.strerror}") from None
    counts = ", ".join(f"{batch.status_name(status)} {rows:,}" for status, rows in batch.counts.items())
    print(f"{counts} -> {target}" if target else counts, file=sys.stderr)
    return int("error" in batch.counts)


def _target(options: argparse.Namespace, batch: "Batch") -> Path | None:
    """None for standard output. No file is written over, but for one that is named outright."""
    if options.output == "-" or (options.file == "-" and not options.output):
        if options.json:
            raise CommandError("--json uses standard output, so name a file with --output")
        return None
    source = Path(options.file)
    usual = source.with_name(batch.file_name(source.name))
    names = (usual.with_stem(f"{usual.stem}-{number}") if number > 1 else usual for number in count(1))
    target = Path(options.output) if options.output else next(name for name in names if not name.exists())
    if target.exists() and source.exists() and target.samefile(source):
        raise CommandError(f"{target}: this is the list itself; name another file")
    if (target.suffix.lower() in (".xlsx", ".xlsm")) != (usual.suffix.lower() in (".xlsx", ".xlsm")):
        raise CommandError(f"{target}: the output has the list's own format, so name it *{usual.suffix}")
    if target.is_dir() or not os.access(target.parent, os.W_OK):
        raise CommandError(f"{target}: cannot be written; name another file with --output")
    return target


def _select(batch: "Batch", *, as_json: bool, listing: bool) -> None:
    from tqdm import tqdm

    for warning in batch.warnings():
        print(_plain(warning), file=sys.stderr)
    results = list(tqdm(batch.run(), total=len(batch.table.rows), unit="row", disable=None, leave=False))
    for result in results:
        if as_json:
            print(result.model_dump_json())
        elif listing:
            fields = (str(result.line), result.name, batch.status_name(result.status), result.model or result.reason)
            print("\t".join(map(_plain, fields)))
        elif result.status == "error":
            print(_plain(f"{result.line}: {result.reason}"), file=sys.stderr)


def _plain(text: str) -> str:
    """A cell must not be able to steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)


def _save(content: bytes, target: Path | None) -> None:
    if target is None:
        sys.stdout.buffer.write(content)
        return
    partial = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        partial.write_bytes(content)
        partial.replace(target)
    except OSError as error:
        partial.unlink(missing_ok=True)
        raise CommandError(f"{target}: {error.strerror}") from None
