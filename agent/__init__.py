"""Text in, tool calls, reply out."""
