"""The yardstick: a FastAPI route that echoes its body, under the same uvicorn, with no log, middleware or store."""

import sys
from typing import Any

import uvicorn
from fastapi import FastAPI

app = FastAPI()


@app.post("/echo")
async def echo(body: dict[str, Any]) -> dict[str, Any]:
    return body


@app.get("/healthz")
async def health() -> None:
    return None


if __name__ == "__main__":
    uvicorn.run(app, port=int(sys.argv[-1]), log_level="warning", access_log=False)
