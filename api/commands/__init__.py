"""One module per command, each with `register(commands)`, which sets `run` as its parser's default."""

import argparse
from typing import TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


class CommandError(Exception):
    """Something the user can put right. It is printed as one line, without a traceback."""
