"""One HTTP exchange that reads its reply while it uploads, which httpx does not do."""

import asyncio
import ssl
from collections.abc import AsyncIterable, AsyncIterator
from contextlib import asynccontextmanager

import h11
import httpx

_READ_BYTES = 65_536


class _Reply(httpx.AsyncByteStream):
    def __init__(self, http: h11.Connection, reader: asyncio.StreamReader) -> None:
        self._http, self._reader = http, reader

    async def next_event(self) -> object:
        while (event := self._http.next_event()) is h11.NEED_DATA or isinstance(event, h11.InformationalResponse):
            if event is h11.NEED_DATA:
                self._http.receive_data(await self._reader.read(_READ_BYTES))
        return event

    async def __aiter__(self) -> AsyncIterator[bytes]:
        while isinstance(event := await self.next_event(), h11.Data):
            yield bytes(event.data)


@asynccontextmanager
async def post_duplex(
    url: httpx.URL, headers: dict[str, str], body: AsyncIterable[bytes], tls: ssl.SSLContext, connect_seconds: float
) -> AsyncIterator[httpx.Response]:
    is_tls = url.scheme == "https"
    async with asyncio.timeout(connect_seconds):
        port = url.port or (443 if is_tls else 80)
        reader, writer = await asyncio.open_connection(url.raw_host.decode(), port, ssl=tls if is_tls else None)
    http = h11.Connection(h11.CLIENT)

    def send(event: h11.Event) -> None:
        if not writer.is_closing():
            writer.write(http.send(event) or b"")

    async def upload() -> None:
        async for part in body:
            send(h11.Data(part))
        send(h11.EndOfMessage())

    framing = {"host": url.netloc.decode(), "transfer-encoding": "chunked"}
    send(h11.Request(method="POST", target=url.raw_path, headers=list((framing | headers).items())))
    uploading = asyncio.create_task(upload())
    try:
        reply = _Reply(http, reader)
        if not isinstance(head := await reply.next_event(), h11.Response):
            raise ConnectionResetError
        yield httpx.Response(head.status_code, headers=list(head.headers), stream=reply)
    finally:
        uploading.cancel()
        writer.transport.abort()
