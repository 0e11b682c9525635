"""`gearwise ask`: one question, or a conversation in the terminal."""

import argparse
import sys

from api.commands import Commands


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "ask",
        help="select a gearmotor from a sentence",
        description="Answer an inquiry in Japanese or English. With no TEXT, hold a conversation; with -, read it all.",
    )
    parser.add_argument("text", nargs="*", metavar="TEXT", help="the inquiry")
    parser.add_argument("--json", action="store_true", help="print what POST /v1/chat would return")
    parser.add_argument("--log", action="store_true", help="print every step of the calculation")
    parser.add_argument("--conversation", metavar="ID", help="continue a stored conversation")
    parser.add_argument("--language", choices=("en", "ja"), help="the language to use when the text shows none")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from api.terminal import Terminal

    with Terminal(options.conversation, options.language, as_json=options.json, with_log=options.log) as terminal:
        if not options.text:
            terminal.converse()
        else:
            terminal.answer(sys.stdin.read() if options.text == ["-"] else " ".join(options.text), last=True)
    return 0
