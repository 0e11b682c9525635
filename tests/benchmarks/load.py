"""A small keep-alive HTTP client that costs far less than the servers it measures."""

import asyncio
import json
import os
import re
import time
from dataclasses import dataclass
from itertools import cycle
from pathlib import Path

_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)


def posts(path, bodies):
    head = f"POST {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n"
    payloads = [json.dumps(body, ensure_ascii=False).encode() for body in bodies]
    return [head.encode() % len(payload) + payload for payload in payloads]


def gets(paths, key=""):
    return [f"GET {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer {key}\r\n\r\n".encode() for path in paths]


async def exchange(reader, writer, request):
    writer.write(request)
    head = await reader.readuntil(b"\r\n\r\n")
    body = await reader.readexactly(int(_LENGTH.search(head)[1]))
    # A refusal is quick, and would pass for speed.
    if not head.startswith(b"HTTP/1.1 200"):
        raise RuntimeError(f"{head.splitlines()[0]} {body[:300]}")
    return body


@dataclass
class Run:
    seconds: float
    latencies: list[float]
    cpu_seconds: float

    @property
    def rate(self):
        return len(self.latencies) / self.seconds

    @property
    def cpu_ms(self):
        return 1000 * self.cpu_seconds / len(self.latencies)


async def drive(server, requests, seconds, connections=1):
    """Each connection sends its next request when the last is answered."""
    upcoming, latencies = cycle(requests), []

    async def caller():
        reader, writer = await asyncio.open_connection("127.0.0.1", server.port, limit=2**20)
        while (sent := time.perf_counter()) < started + seconds or len(latencies) < 2:
            await exchange(reader, writer, next(upcoming))
            latencies.append(time.perf_counter() - sent)
        writer.close()

    cpu, started = cpu_seconds(server), time.perf_counter()
    await asyncio.gather(*(caller() for _ in range(connections)))
    return Run(time.perf_counter() - started, latencies, cpu_seconds(server) - cpu)


def _proc(server, name):
    """Linux's account of the process; elsewhere these figures come out as nan."""
    file = Path(f"/proc/{server.process.pid}/{name}")
    return file.read_text() if file.exists() else ""


def cpu_seconds(server):
    fields = _proc(server, "stat").rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK") if fields else float("nan")


def peak_megabytes(server):
    found = re.search(r"VmHWM:\s+(\d+)", _proc(server, "status"))
    return int(found[1]) * 1024 / 1e6 if found else float("nan")
