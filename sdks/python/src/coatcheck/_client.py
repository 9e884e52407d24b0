import asyncio
import copy
import itertools
import ssl
import time
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal, Self, Unpack

import httpx

from . import types as t
from ._calls import Awaiting, Blocking, Call, R
from ._connection import Connection, given
from ._exchange import Exchange
from ._replies import network_error, read_error
from ._routes import Routes
from ._shield import AsyncShield, Shield
from ._streams import AsyncTextStream, TextStream
from .errors import CoatcheckError


class _Client(Routes, ABC):
    def __init__(
        self,
        base_url: str,
        *,
        api_key: str | None = None,
        timeout: float = 60,
        max_retries: int = 3,
        verify: ssl.SSLContext | None = None,
    ) -> None:
        """`base_url` has no `/v1`. `api_key` may be a JWT. `timeout` is the seconds of silence that end an attempt."""
        tls = verify or httpx.create_ssl_context()
        self._connection = Connection(base_url.rstrip("/"), (api_key or "").strip(), timeout, max_retries, tls)
        self._open(tls)

    @abstractmethod
    def _open(self, tls: ssl.SSLContext) -> None: ...

    def with_options(
        self, *, timeout: float | None = None, max_retries: int | None = None, idempotency_key: str | None = None
    ) -> Self:
        """A client on the same connections. An `idempotency_key` is for one call, and your own retries of it."""
        other = copy.copy(self)
        changes = given({"timeout": timeout, "max_retries": max_retries, "idempotency_key": idempotency_key})
        other._connection = replace(self._connection, **changes)
        return other

    def proxy_url(self, provider: Literal["openai", "anthropic"]) -> str:
        """The base URL for the provider's own client."""
        return f"{self._connection.base_url}/proxy/{'openai/v1' if provider == 'openai' else provider}"


class Coatcheck(_Client, Blocking):
    def shield(
        self,
        *,
        stateless: bool | None = None,
        session: Mapping[str, Any] | None = None,
        output_channel: str | None = None,
        **defaults: Unpack[t.TransformOptions],
    ) -> Shield:
        """One session: stored on the server, or if `stateless` sealed in the shield. `session` goes on with one."""
        return Shield(self, stateless, session, output_channel, defaults)

    def transform_stream(self, **options: Unpack[t.TransformOptions]) -> TextStream:
        return TextStream(Exchange(self._connection, "/v1/transform/stream", options))

    def rehydrate_stream(self, **options: Unpack[t.RehydrateOptions]) -> TextStream:
        return TextStream(Exchange(self._connection, "/v1/rehydrate/stream", options))

    def close(self) -> None:
        self._http.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _open(self, tls: ssl.SSLContext) -> None:
        # Values must not take a detour because HTTP_PROXY happens to be set.
        self._http = httpx.Client(verify=tls, trust_env=False)

    def _run(self, call: Call[R]) -> R:
        request, retries = self._connection.request(call), itertools.count()
        while True:
            error: CoatcheckError
            try:
                response = self._http.send(request, follow_redirects=False)
            except httpx.HTTPError as cause:
                error = network_error(cause)
            else:
                if response.is_success or response.status_code == call.accepts:
                    return call.read(response)
                error = read_error(response.content, response)
            time.sleep(self._connection.seconds_before_retry(error, next(retries), once=call.once))


class AsyncCoatcheck(_Client, Awaiting):
    """`Coatcheck`, for asyncio."""

    def shield(
        self,
        *,
        stateless: bool | None = None,
        session: Mapping[str, Any] | None = None,
        output_channel: str | None = None,
        **defaults: Unpack[t.TransformOptions],
    ) -> AsyncShield:
        return AsyncShield(self, stateless, session, output_channel, defaults)

    def transform_stream(self, **options: Unpack[t.TransformOptions]) -> AsyncTextStream:
        return AsyncTextStream(Exchange(self._connection, "/v1/transform/stream", options))

    def rehydrate_stream(self, **options: Unpack[t.RehydrateOptions]) -> AsyncTextStream:
        return AsyncTextStream(Exchange(self._connection, "/v1/rehydrate/stream", options))

    async def aclose(self) -> None:
        await self._http.aclose()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.aclose()

    def _open(self, tls: ssl.SSLContext) -> None:
        self._http = httpx.AsyncClient(verify=tls, trust_env=False)

    async def _run(self, call: Call[R]) -> R:
        request, retries = self._connection.request(call), itertools.count()
        while True:
            error: CoatcheckError
            try:
                response = await self._http.send(request, follow_redirects=False)
            except httpx.HTTPError as cause:
                error = network_error(cause)
            else:
                if response.is_success or response.status_code == call.accepts:
                    return call.read(response)
                error = read_error(response.content, response)
            await asyncio.sleep(self._connection.seconds_before_retry(error, next(retries), once=call.once))
