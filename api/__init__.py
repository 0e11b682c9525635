"""The doors (HTTP, command line, MCP, widget, desk) and the store."""
