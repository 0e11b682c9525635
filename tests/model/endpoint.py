"""A chat completions server on loopback that answers from a script, and refuses a request that breaks the protocol.

with FakeEndpoint() as endpoint:
    endpoint.script(calls(("select_gearmotor", {"mass_kg": "800 kg"})), says("It rests on {friction}."))
    engine = configured_engine(endpoint.environment())
"""

import json
import threading
from collections import deque
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, NamedTuple

KEY = "a-key-for-the-fake-endpoint"
TOKENS_PER_CALL = 120


class Reply(NamedTuple):
    """`body` is JSON, bytes, or None to drop the connection. With `stalls`, it never finishes: "headers" or "body"."""

    body: Any
    status: int = 200
    stalls: str = ""


def completion(message, finish_reason="stop", usage=TOKENS_PER_CALL):
    choice = {"index": 0, "message": {"role": "assistant", "content": None, **message}, "finish_reason": finish_reason}
    body = {"id": "chatcmpl-1", "object": "chat.completion", "created": 1, "model": "fake", "choices": [choice]}
    if usage:
        body["usage"] = {"prompt_tokens": usage - 20, "completion_tokens": 20, "total_tokens": usage}
    return Reply(body)


def says(text, **details):
    return completion({"content": text}, **details)


def calls(*made, content=None, **details):
    """Each call is (name, arguments); arguments given as text are sent as they are."""
    tool_calls = [
        {
            "id": f"call_{index}",
            "type": "function",
            "function": {"name": name, "arguments": arguments if isinstance(arguments, str) else json.dumps(arguments)},
        }
        for index, (name, arguments) in enumerate(made)
    ]
    return completion({"content": content, "tool_calls": tool_calls}, "tool_calls", **details)


def fails(status, message="It failed."):
    return Reply({"error": {"message": message, "type": "error", "param": None, "code": None}}, status)


def protocol_fault(request):
    """What OpenAI's server would refuse in a request, if anything."""
    owed = set()
    for message in request["messages"]:
        if message["role"] == "tool":
            if message["tool_call_id"] not in owed:
                return "a tool message answers no call"
            owed.remove(message["tool_call_id"])
        elif owed:
            return "a tool call has no answer"
        else:
            owed = {made["id"] for made in message.get("tool_calls", ())}
    if "tool_choice" in request and not request.get("tools"):
        return "tool_choice without tools"
    if any(len(tool["function"]["description"]) > 1024 for tool in request.get("tools", ())):
        return "a description is too long"
    return "a tool call has no answer" if owed else None


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def setup(self):
        super().setup()
        self.server.endpoint.connections += 1

    def do_POST(self):
        endpoint = self.server.endpoint
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        reply = endpoint.answer(self.path, self.headers, request)
        if reply.stalls == "headers":
            endpoint.closing.wait()
        if reply.body is None or reply.stalls == "headers":
            self.close_connection = True
            return
        body = reply.body if isinstance(reply.body, bytes) else json.dumps(reply.body).encode()
        self.send_response(reply.status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(10**6 if reply.stalls else len(body)))
        self.end_headers()
        try:
            # A byte at a time keeps a read timeout from ever firing.
            while reply.stalls and not endpoint.closing.wait(0.02):
                self.wfile.write(b" ")
            self.wfile.write(body)
        except OSError:
            self.close_connection = True

    def log_message(self, *_):
        pass


class FakeEndpoint:
    """`requests` holds the bodies received. `respond(request)` answers once the script has run out."""

    def __init__(self, respond=None):
        self.requests = []
        self.protocol_faults = []
        self.connections = 0
        self.closing = threading.Event()
        self._respond = respond
        self._script = deque()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.endpoint = self
        self.url = f"http://127.0.0.1:{self._server.server_port}/v1"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def environment(self, name="fake", **settings):
        """Settings in lower case become `GEARWISE_MODEL_*`."""
        own = {f"GEARWISE_MODEL_{setting.upper()}": str(value) for setting, value in settings.items()}
        return {"GEARWISE_MODEL": name, "OPENAI_BASE_URL": self.url, "OPENAI_API_KEY": KEY, **own}

    def script(self, *replies):
        self.requests.clear()
        self._script = deque(replies)

    def answer(self, path, headers, request):
        self.requests.append(request)
        if headers["Authorization"] != f"Bearer {KEY}":
            return fails(401)
        if fault := (protocol_fault(request) if path == "/v1/chat/completions" else f"no route {path}"):
            self.protocol_faults.append(fault)
            return fails(400, fault)
        if self._script:
            return self._script.popleft()
        return self._respond(request) if self._respond else fails(500, "The script has run out.")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.closing.set()
        self._server.shutdown()
        self._server.server_close()
