"""A method only describes its call. The sync or async object that it is used on then runs it."""

import functools
from abc import ABC, abstractmethod
from collections.abc import Callable, Coroutine, Mapping
from dataclasses import dataclass, field
from typing import Any, Concatenate, Generic, ParamSpec, Self, TypeVar, overload

import httpx

from ._replies import read_json

P = ParamSpec("P")
R = TypeVar("R")


@dataclass(frozen=True, repr=False)
class Call(Generic[R]):
    path: str
    fields: Mapping[str, object] = field(default_factory=dict)
    method: str = "POST"
    file: tuple[str, bytes] | None = None
    read: Callable[[httpx.Response], R] = read_json
    once: bool = False
    """It would be done twice if an attempt whose reply was lost were sent again."""
    accepts: int | None = None
    """A status that is an answer, besides 2xx."""


class Blocking(ABC):
    @abstractmethod
    def _run(self, call: Call[R]) -> R: ...


class Awaiting(ABC):
    @abstractmethod
    async def _run(self, call: Call[R]) -> R: ...


class endpoint(Generic[P, R]):
    """Makes a method that gives a `Call[R]` give an `R`, or on an async object a coroutine of it."""

    def __init__(self, describe: Callable[Concatenate[Any, P], Call[R]]) -> None:
        self._describe = describe
        self.__doc__ = describe.__doc__

    @overload
    def __get__(self, runner: None, owner: type) -> Self: ...
    @overload
    def __get__(self, runner: Blocking, owner: type) -> Callable[P, R]: ...
    @overload
    def __get__(self, runner: Awaiting, owner: type) -> Callable[P, Coroutine[Any, Any, R]]: ...
    def __get__(self, runner: Blocking | Awaiting | None, owner: type) -> Any:
        if runner is None:
            return self
        describe, run = self._describe.__get__(runner), runner._run

        def blocking(*args: Any, **fields: Any) -> Any:
            return run(describe(*args, **fields))

        async def awaiting(*args: Any, **fields: Any) -> Any:
            return await blocking(*args, **fields)

        return functools.wraps(describe)(awaiting if isinstance(runner, Awaiting) else blocking)
