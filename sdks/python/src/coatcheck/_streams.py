"""The server alone decides what to hold back, so that repair and the output guard work as on the whole text."""

import asyncio
import threading
from collections.abc import AsyncIterable, AsyncIterator, Iterable, Iterator
from typing import Any, Self

from ._exchange import Exchange


class _Stream:
    _exchange: Exchange

    @property
    def summary(self) -> dict[str, Any] | None:
        """The usual response without the text, once the stream has ended well."""
        return self._exchange.summary

    def push(self, chunk: str) -> str:
        """Sends a chunk, and gives the text that has come back so far, which may be none. It does not wait."""
        self._exchange.write(chunk)
        return self._exchange.take()

    def close(self) -> None:
        """Gives up. What was held back is dropped."""
        self._exchange.abort()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class TextStream(_Stream):
    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        self._thread = threading.Thread(target=lambda: asyncio.run(exchange.run()), daemon=True)
        self._thread.start()

    def flush(self) -> str:
        """Ends the text, and gives the rest."""
        self._exchange.end()
        self._thread.join()
        self._exchange.check()
        return self._exchange.take()

    def pipe(self, chunks: Iterable[str]) -> Iterator[str]:
        """Pushes all chunks and flushes, giving the text as it comes back."""
        with self:
            yield from filter(None, map(self.push, chunks))
            if rest := self.flush():
                yield rest


class AsyncTextStream(_Stream):
    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        self._task = asyncio.get_running_loop().create_task(exchange.run())

    async def flush(self) -> str:
        """Ends the text, and gives the rest."""
        self._exchange.end()
        with self:
            await asyncio.wait([self._task])
        self._exchange.check()
        return self._exchange.take()

    async def pipe(self, chunks: AsyncIterable[str]) -> AsyncIterator[str]:
        """Pushes all chunks and flushes, giving each piece of text as soon as it is there."""
        exchange, pump = self._exchange, asyncio.create_task(self._pump(chunks))
        try:
            while True:
                exchange.has_news.clear()
                if text := exchange.take():
                    yield text
                elif self._task.done():
                    break
                else:
                    await exchange.has_news.wait()
            exchange.check()
        finally:
            pump.cancel()
            self.close()

    async def _pump(self, chunks: AsyncIterable[str]) -> None:
        try:
            async for chunk in chunks:
                self._exchange.write(chunk)
            self._exchange.end()
        except Exception as failure:  # noqa: BLE001 (it is raised to the reader)
            self._exchange.abort(failure)
