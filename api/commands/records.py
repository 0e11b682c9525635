"""Looking after the stored records: `replay`, `forget`, `prune` and `copy`."""

import argparse
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from typing import TYPE_CHECKING

from api.commands import CommandError, Commands

if TYPE_CHECKING:
    from api.replay import Difference
    from api.settings import Settings
    from api.store import Store

_DIFFERENCES_SHOWN = 4


def register(commands: Commands) -> None:
    replay = commands.add_parser("replay", help="recompute the stored results, and list those that would now differ")
    replay.add_argument(
        "--since", type=_day, default="", metavar="YYYY-MM-DD", help="only results from this UTC day on"
    )
    replay.add_argument("--json", action="store_true", help="one JSON object a line, with every difference")
    replay.set_defaults(run=_replay)

    forget = commands.add_parser("forget", help="delete a conversation with its results, proposals and hand-overs")
    forget.add_argument("ids", nargs="+", metavar="ID", help="a conversation, or a result that belongs to none")
    forget.set_defaults(run=_forget)

    prune = commands.add_parser("prune", help="delete the records that are past their retention")
    prune.add_argument("--days", type=_days, help="keep this many days (default: GEARWISE_RETENTION_DAYS)")
    prune.add_argument("--dry-run", action="store_true", help="count them, and delete nothing")
    prune.set_defaults(run=_prune)

    copy = commands.add_parser("copy", help="copy a SQLite database into an empty PostgreSQL one")
    copy.add_argument("source", metavar="FILE")
    copy.add_argument("target", metavar="URL", nargs="?", help="postgresql://... (default: GEARWISE_DB)")
    copy.set_defaults(run=_copy)


def _day(text: str) -> str:
    try:
        return text and date.fromisoformat(text).isoformat()
    except ValueError:
        raise argparse.ArgumentTypeError("must be a date such as 2026-04-01") from None


def _days(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 36500:
        raise argparse.ArgumentTypeError("must be from 1 to 36500")
    return int(text)


def _settings() -> "Settings":
    from api.settings import Settings, SettingsError

    try:
        return Settings.from_env()
    except SettingsError as error:
        raise CommandError(str(error)) from error


@contextmanager
def _store(url: str | None = None) -> Iterator["Store"]:
    """A mistyped path is an error, not a new, empty database in which all seems well."""
    from api.store import StoreError, open_store

    settings = _settings()
    try:
        with open_store(url or settings.db, timeout=settings.db_timeout_seconds, create=False) as store:
            yield store
    except StoreError as error:
        raise CommandError(str(error)) from error


def _replay(options: argparse.Namespace) -> int:
    from tqdm import tqdm

    from api.replay import differences

    replayed = differing = skipped = 0
    with _store() as store:
        for created_at, inputs, body in tqdm(store.results(options.since), unit=" results", disable=None, leave=False):
            if inputs is None:
                skipped += 1
                continue
            replayed += 1
            stored = json.loads(body)
            if found := differences(stored, inputs):
                differing += 1
                head = {"id": stored["id"], "created_at": created_at, "catalog_version": stored["catalog_version"]}
                as_json = json.dumps({**head, "differences": [vars(item) for item in found]}, ensure_ascii=False)
                tqdm.write(as_json if options.json else f"{stored['id']}  {created_at[:10]}  {_summarise(found)}")
    note = f"; {skipped:,} stored without their inputs were skipped" if skipped else ""
    print(f"{differing:,} of {replayed:,} results would now differ{note}.", file=sys.stderr)
    return 1 if differing else 0


def _summarise(found: list["Difference"]) -> str:
    def shown(value: object) -> str:
        if isinstance(value, list):
            return ", ".join(value) or "none"
        return "none" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)

    parts = [f"{item.what}: {shown(item.was)} -> {shown(item.now)}" for item in found[:_DIFFERENCES_SHOWN]]
    more = len(found) - len(parts)
    return "; ".join([*parts, f"{more} more"] if more else parts)


def _forget(options: argparse.Namespace) -> None:
    unknown = []
    with _store() as store:
        for record_id in dict.fromkeys(options.ids):
            if store.forget(record_id):
                print(f"Deleted {record_id}.")
            elif owner := store.conversation_of(record_id):
                unknown.append(f"{record_id} is a result of conversation {owner}; give that id to delete it all")
            else:
                unknown.append(f"there is no conversation or result {record_id}")
    if unknown:
        raise CommandError("; ".join(unknown))


def _prune(options: argparse.Namespace) -> None:
    days = options.days or _settings().retention_days
    if not days:
        raise CommandError("give --days, or set GEARWISE_RETENTION_DAYS")
    with _store() as store:
        count = store.count_idle(timedelta(days)) if options.dry_run else sum(store.prune(timedelta(days)))
    print(f"{'Would delete' if options.dry_run else 'Deleted'} {count:,} conversations and lone results.")


def _copy(options: argparse.Namespace) -> None:
    from api.store import is_postgres
    from api.store.copy import copy_records

    url = options.target or _settings().db
    if is_postgres(options.source) or not is_postgres(url):
        raise CommandError("copy takes a SQLite file, and a postgresql:// URL after it or in GEARWISE_DB")
    with _store(options.source) as source, _store(url) as target:
        counts = copy_records(source, target)
    print(f"Copied {', '.join(f'{count:,} {table}' for table, count in counts.items())}.")
