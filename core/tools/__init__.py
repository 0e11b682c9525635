"""The typed tools. `core.tool.all_tools` finds every `@tool` in this folder."""
