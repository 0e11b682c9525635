"""Calls to the endpoint, within a turn's limits. Whatever goes wrong comes out as a `ModelFault`."""

import asyncio
import json
import time
from collections.abc import Sequence
from typing import Any

import openai
from langchain_core.messages import AIMessage, BaseMessage
from langchain_openai import ChatOpenAI
from langsmith import tracing_context
from pydantic import SecretStr, ValidationError

from agent.model.settings import ModelSettings

# An endpoint that hangs would otherwise make every customer wait out the whole timeout.
_TIMEOUTS_BEFORE_PAUSE = 3
PAUSE_SECONDS = 30
# About right for English and JSON, and for Japanese at three bytes a character.
_BYTES_PER_TOKEN = 3.5
_STATUS_REASONS = {401: "unauthorized", 403: "unauthorized", 404: "not_found", 429: "rate_limited"}


class ModelFault(Exception):
    """The model gave nothing usable. `reason` is one word for traces and metrics."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


class Endpoint:
    """One pool of connections, shared by every turn."""

    def __init__(self, settings: ModelSettings) -> None:
        self.settings = settings
        self._http = openai.DefaultAsyncHttpxClient()
        self._chat = ChatOpenAI(
            model=settings.name,
            base_url=settings.base_url,
            api_key=SecretStr(settings.api_key),
            timeout=settings.timeout_seconds,
            # The built-in answer is ready at once, which beats waiting for a retry.
            max_retries=0,
            use_responses_api=False,
            output_version="v0",
            disable_streaming=True,
            http_async_client=self._http,
            http_socket_options=(),
        )
        self._timeouts = 0
        self._paused_until = 0.0

    async def complete(self, messages: Sequence[BaseMessage], body: dict[str, Any], seconds: float) -> AIMessage:
        if time.monotonic() < self._paused_until:
            raise ModelFault("paused")
        try:
            # Customers' messages go to the endpoint and nowhere else, whatever LANGSMITH_TRACING says.
            with tracing_context(enabled=False):
                async with asyncio.timeout(seconds):
                    # As `extra_body`, the schemas are sent as they are; as `tools`, they are walked on every call.
                    answer = await self._chat.ainvoke(messages, extra_body=body)
        except (TimeoutError, openai.APITimeoutError) as error:
            self._timeouts += 1
            if self._timeouts >= _TIMEOUTS_BEFORE_PAUSE:
                self._paused_until = time.monotonic() + PAUSE_SECONDS
            raise ModelFault("timeout") from error
        except openai.APIStatusError as error:
            status = error.status_code
            raise ModelFault(_STATUS_REASONS.get(status, "server_error" if status >= 500 else "bad_request")) from error
        except openai.APIConnectionError as error:
            raise ModelFault("unreachable") from error
        except ValidationError as error:
            # LangChain takes a call's arguments for granted once they are JSON, though they may be no object.
            malformed = any(found["loc"][:1] == ("tool_calls",) for found in error.errors())
            raise ModelFault("malformed_arguments" if malformed else "bad_response") from error
        except Exception as error:
            # A body that breaks the protocol surfaces as any of half a dozen built-in errors.
            raise ModelFault("bad_response") from error
        self._timeouts = 0
        if not isinstance(answer, AIMessage):
            raise ModelFault("bad_response")
        return answer

    async def aclose(self) -> None:
        await self._http.aclose()


class Budget:
    """The calls, time and tokens of one turn."""

    def __init__(self, endpoint: Endpoint) -> None:
        self._endpoint = endpoint
        self._settings = endpoint.settings
        self._deadline = time.monotonic() + self._settings.timeout_seconds
        self.calls = 0
        self.tokens = 0

    @property
    def calls_left(self) -> int:
        return self._settings.max_calls - self.calls

    async def ask(self, messages: Sequence[BaseMessage], **body: Any) -> AIMessage:
        if not self.calls_left:
            raise ModelFault("call_limit")
        prompt = _estimate([message.content for message in messages], body)
        room = min(self._settings.reply_tokens, self._settings.turn_tokens - self.tokens - prompt)
        if room <= 0:
            raise ModelFault("token_limit")
        # Servers differ on the name of the limit. An option of null leaves a parameter out.
        body = {"max_completion_tokens": room, **body, **self._settings.options}
        body = {name: value for name, value in body.items() if value is not None}
        self.calls += 1
        try:
            answer = await self._endpoint.complete(messages, body, self._deadline - time.monotonic())
        except ModelFault as fault:
            # An abandoned request is still charged for.
            self.tokens += prompt if fault.reason == "timeout" else 0
            raise
        reported = answer.usage_metadata["total_tokens"] if answer.usage_metadata else 0
        self.tokens += reported if reported > 0 else prompt + _estimate(answer.content, answer.tool_calls)
        if answer.response_metadata.get("finish_reason") == "length":
            raise ModelFault("cut_off")
        if answer.additional_kwargs.get("refusal") or answer.response_metadata.get("finish_reason") == "content_filter":
            raise ModelFault("refusal")
        return answer


def _estimate(*parts: object) -> int:
    return int(len(json.dumps(parts, ensure_ascii=False).encode(errors="replace")) / _BYTES_PER_TOKEN)
