"""One session, for one conversation. If it expires, calls fail: a new one would give old tokens new meanings."""

import asyncio
import threading
from collections.abc import AsyncIterable, AsyncIterator, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, Protocol, TypedDict, Unpack

import httpx

from . import types as t
from ._calls import Awaiting, Blocking, Call, R, endpoint
from ._connection import Connection, given
from ._exchange import Exchange
from ._files import FileInput, read_file
from ._replies import read_json
from ._streams import AsyncTextStream, TextStream


class Session(TypedDict, total=False):
    """Treat it as a secret."""

    session_id: str
    session_state: str


class _Client(Protocol):
    _connection: Connection

    def _run(self, call: Call[Any]) -> Any: ...


def _session_of(reply: Mapping[str, Any]) -> Session:
    return {"session_state": state} if (state := reply.get("session_state")) else {"session_id": reply["session_id"]}


def _own(fields: Mapping[str, object]) -> dict[str, Any]:
    if any(name.startswith("session_") for name in given(fields)):
        raise TypeError("A shield keeps its own session. Give `session` or `stateless` to shield().")
    return given(fields)


def _adds_tokens(call: Call[Any]) -> bool:
    return call.path.startswith("/v1/transform")


class _Shield:
    def __init__(
        self,
        client: _Client,
        stateless: bool | None,
        session: Mapping[str, Any] | None,
        output_channel: str | None,
        defaults: Mapping[str, object],
    ) -> None:
        self._client = client
        self._session = _session_of(session) if session else Session()
        # A session that goes on keeps its mode.
        mode = None if session and stateless is None else "sealed" if stateless else "stored"
        self._transform_defaults = _own(defaults) | {"session_mode": mode}
        self._rehydrate_defaults: dict[str, Any] = {"output_channel": output_channel}

    @property
    def session(self) -> Session | None:
        return self._session.copy() or None

    @endpoint
    def protect(self, text: str) -> Call[str]:
        """Text in, safe text out."""
        return Call("/v1/transform", {"input": text}, read=lambda reply: self._remember(reply)["safe_text"])

    @endpoint
    def restore(self, text: str, **options: Unpack[t.RehydrateOptions]) -> Call[str]:
        """The model's text in, restored text out."""
        return Call("/v1/rehydrate", {**options, "output": text}, read=lambda reply: read_json(reply)["restored_text"])

    @endpoint
    def transform(self, **request: Unpack[t.TransformRequest]) -> Call[t.TransformResponse]:
        return Call("/v1/transform", request, read=self._remember)

    @endpoint
    def rehydrate(self, **request: Unpack[t.RehydrateRequest]) -> Call[t.RehydrateResponse]:
        return Call("/v1/rehydrate", request)

    @endpoint
    def transform_file(self, file: FileInput, **fields: Unpack[t.TransformFileFields]) -> Call[t.TransformFileResponse]:
        return Call("/v1/transform/file", fields, file=read_file(file), read=self._remember)

    @endpoint
    def rehydrate_file(self, file: FileInput, **fields: Unpack[t.RehydrateFileFields]) -> Call[t.RehydrateFileResponse]:
        return Call("/v1/rehydrate/file", fields, file=read_file(file))

    def _remember(self, response: httpx.Response) -> Any:
        reply = read_json(response)
        self._session = _session_of(reply)
        return reply

    def _in_session(self, call: Call[R]) -> Call[R]:
        defaults = self._transform_defaults if _adds_tokens(call) else self._rehydrate_defaults
        return replace(call, fields={**defaults, **_own(call.fields), **self._session})

    def _exchange(self, options: Mapping[str, object]) -> Exchange:
        call = self._in_session(Call[None]("/v1/rehydrate/stream", options))
        return Exchange(self._client._connection, call.path, call.fields)


class Shield(_Shield, Blocking):
    """Safe to share between threads."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._turn = threading.Lock()

    def restorer(self, **options: Unpack[t.RehydrateOptions]) -> TextStream:
        """For one reply that comes in chunks: `push` each, then `flush`. It knows the tokens that exist now."""
        self._open()
        return TextStream(self._exchange(options))

    def restore_stream(self, chunks: Iterable[str], **options: Unpack[t.RehydrateOptions]) -> Iterator[str]:
        yield from self.restorer(**options).pipe(chunks)

    def _open(self) -> None:
        """Before the first transform, an empty session lets the output guard do its work."""
        if not self._session:
            self.protect("")

    def _run(self, call: Call[R]) -> Any:
        if not _adds_tokens(call):
            self._open()
            return self._client._run(self._in_session(call))
        # Two calls from one sealed state, or from none, would both hand out the next token.
        with self._turn:
            return self._client._run(self._in_session(call))


class AsyncShield(_Shield, Awaiting):
    """`Shield`, safe to share between tasks."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._turn = asyncio.Lock()

    async def restorer(self, **options: Unpack[t.RehydrateOptions]) -> AsyncTextStream:
        await self._open()
        return AsyncTextStream(self._exchange(options))

    async def restore_stream(
        self, chunks: AsyncIterable[str], **options: Unpack[t.RehydrateOptions]
    ) -> AsyncIterator[str]:
        with await self.restorer(**options) as restorer:
            async for text in restorer.pipe(chunks):
                yield text

    async def _open(self) -> None:
        if not self._session:
            await self.protect("")

    async def _run(self, call: Call[R]) -> Any:
        if not _adds_tokens(call):
            await self._open()
            return await self._client._run(self._in_session(call))
        async with self._turn:
            return await self._client._run(self._in_session(call))
