"""`gearwise catalog export`: the catalog as a SQLite file, to query with any tool."""

import argparse
from pathlib import Path

from api.commands import CommandError, Commands


def register(commands: Commands) -> None:
    parser = commands.add_parser("catalog", help="work with the catalog's data")
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    export = actions.add_parser("export", help="write the catalog to a new SQLite file")
    export.add_argument("path", type=Path, metavar="PATH")
    export.set_defaults(run=_export)


def _export(options: argparse.Namespace) -> None:
    from catalog import database

    tables = database.read_files()
    version = database.digest(tables)
    built = database.build({**tables, "about": ["key,value", f"version,{version}", "name,gearwise catalog"]})
    content = built.conn.serialize()
    built.close()
    try:
        # Never replace a file: the path could be the database of stored results.
        with options.path.open("xb") as file:
            file.write(content)
    except FileExistsError:
        raise CommandError(f"{options.path} already exists; name a new file") from None
    except OSError as error:
        raise CommandError(f"cannot write {options.path}: {error.strerror}") from None
    print(f"Wrote catalog {version} to {options.path}")
