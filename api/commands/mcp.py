"""`gearwise mcp`: the tools, for other people's agents."""

import argparse

from api.commands import Commands


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "mcp",
        help="serve the tools over the Model Context Protocol",
        description="Serve every tool to an MCP client on standard input and output. Nothing is stored.",
    )
    parser.add_argument("--language", choices=("en", "ja"), default="en", help="for calls that name no language")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    import asyncio

    from api.mcp_server import serve

    asyncio.run(serve(options.language))
    return 0
