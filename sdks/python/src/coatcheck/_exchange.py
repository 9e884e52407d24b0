"""A text that goes through the server while it arrives."""

import asyncio
import itertools
import json
from collections import deque
from collections.abc import AsyncIterator, Callable, Mapping
from contextlib import suppress
from typing import Any

import h11
import httpx

from ._connection import Connection, given
from ._duplex import post_duplex
from ._replies import EventParser, broken_stream, network_error, read_error
from .errors import CoatcheckError

# Keeps a line far below the server's `limits.body_bytes`.
_LINE_CHARACTERS = 4096
# The server drops a silent upload, so blank lines fill a model's pauses: for ten minutes, lest a forgotten one live on.
_KEEP_ALIVE_SECONDS = 5
_MAX_KEEP_ALIVES = 120


def _line(fields: Mapping[str, object]) -> bytes:
    return json.dumps(fields).encode() + b"\n"


class Exchange:
    """`run` does the work in an event loop. The other methods never wait, and may be called from another thread."""

    def __init__(self, connection: Connection, path: str, options: Mapping[str, object]) -> None:
        self.summary: dict[str, Any] | None = None
        self.failure: Exception | None = None
        self.has_news = asyncio.Event()
        self._connection, self._path = connection, path
        self._unsent = deque([_line(given(options))])
        # What was sent is kept for a retry, until the server has accepted the call.
        self._kept: list[bytes] | None = []
        self._ready: deque[str] = deque()
        self._is_ended = False
        self._has_input = asyncio.Event()
        self._task: asyncio.Task[Any] | None = None

    def write(self, chunk: str) -> None:
        self.check()
        if self._is_ended:
            raise ValueError("The stream has been flushed.")
        if not isinstance(chunk, str):
            raise TypeError("A chunk must be a str.")
        starts = range(0, len(chunk), _LINE_CHARACTERS)
        self._unsent.extend(_line({"text": chunk[start : start + _LINE_CHARACTERS]}) for start in starts)
        self._soon(self._has_input.set)

    def take(self) -> str:
        return "".join([self._ready.popleft() for _ in range(len(self._ready))])

    def end(self) -> None:
        self._is_ended = True
        self._soon(self._has_input.set)

    def check(self) -> None:
        if self.failure:
            raise self.failure

    def abort(self, failure: Exception | None = None) -> None:
        if self.summary is None and self.failure is None:
            self.failure = failure or ValueError("The stream has been closed.")
            if self._task:
                self._soon(self._task.cancel)

    async def run(self) -> None:
        self._task = asyncio.current_task()
        try:
            for retries in itertools.count():
                if self.failure or not (error := await self._attempt()):
                    break
                await asyncio.sleep(self._connection.seconds_before_retry(error, retries, once=True))
        except asyncio.CancelledError:
            self.failure = self.failure or ValueError("The stream has been closed.")
        except Exception as failure:  # noqa: BLE001 (it is raised to the reader)
            self.failure = self.failure or failure
        finally:
            self.has_news.set()

    def _soon(self, callback: Callable[[], object]) -> None:
        # The loop of a stream that is over may be closed.
        with suppress(RuntimeError):
            if self._task:
                self._task.get_loop().call_soon_threadsafe(callback)

    async def _attempt(self) -> CoatcheckError | None:
        connection = self._connection
        url = httpx.URL(connection.base_url + self._path)
        headers = connection.headers() | {"content-type": "application/x-ndjson"}
        self._unsent.extendleft(reversed(self._kept or []))
        self._kept = []
        try:
            async with (
                asyncio.timeout(None) as deadline,
                post_duplex(url, headers, self._body(deadline), connection.tls, connection.timeout) as response,
            ):
                if not response.is_success:
                    return read_error(await response.aread(), response)
                self._kept = None
                return await self._read(response, deadline)
        except (OSError, h11.ProtocolError, httpx.HTTPError) as cause:
            return network_error(cause)

    def _watch(self, deadline: asyncio.Timeout) -> None:
        """While text is still to come, silence is no fault of the server."""
        if self._is_ended and not deadline.expired():
            deadline.reschedule(asyncio.get_running_loop().time() + self._connection.timeout)

    async def _read(self, response: httpx.Response, deadline: asyncio.Timeout) -> CoatcheckError | None:
        parser = EventParser()
        async for content in response.aiter_bytes():
            self._watch(deadline)
            for event, data in parser.feed(content):
                if event == "chunk":
                    self._ready.append(data["text"])
                    self.has_news.set()
                elif event == "done":
                    self.summary = data
        return broken_stream() if self.summary is None else None

    async def _body(self, deadline: asyncio.Timeout) -> AsyncIterator[bytes]:
        keep_alives = 0
        while not self._is_ended or self._unsent:
            self._has_input.clear()
            if self._unsent:
                keep_alives = 0
                lines = b"".join([self._unsent.popleft() for _ in range(len(self._unsent))])
                if self._kept is not None:
                    self._kept.append(lines)
                yield lines
            elif not await self._wait_for_input() and keep_alives < _MAX_KEEP_ALIVES:
                keep_alives += 1
                yield b"\n"
        self._watch(deadline)

    async def _wait_for_input(self) -> bool:
        with suppress(TimeoutError):
            async with asyncio.timeout(_KEEP_ALIVE_SECONDS):
                return await self._has_input.wait()
        return False
