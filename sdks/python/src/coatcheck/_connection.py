"""How a call becomes a request, and when it is sent again."""

import json
import random
import re
import ssl
import uuid
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import httpx

from ._calls import Call
from ._files import form_fields
from .errors import CoatcheckError, NetworkError

_PASSING_FAULTS = {408, 500, 502, 503, 504}
_FIRST_WAIT_SECONDS = 0.25
_MAX_DOUBLINGS = 5
# If the server asks for more, the caller gets the error and decides.
_MAX_WAIT_SECONDS = 60


def given(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value is not None}


@dataclass(frozen=True, repr=False)
class Connection:
    base_url: str
    api_key: str
    timeout: float
    max_retries: int
    tls: ssl.SSLContext
    idempotency_key: str | None = None

    def __post_init__(self) -> None:
        if not re.fullmatch(r"https?://[^\s@?#/]+(/[^\s?#]*)?", self.base_url, re.IGNORECASE):
            raise ValueError("base_url must be an http or https address, with no password or query.")
        # httpx would refuse it with an error that quotes it.
        if not (self.api_key.isascii() and self.api_key.isprintable()):
            raise ValueError("api_key must be printable ASCII.")

    def headers(self) -> dict[str, str]:
        return {"authorization": f"Bearer {self.api_key}"} if self.api_key else {}

    def request(self, call: Call[Any]) -> httpx.Request:
        """Made once for all attempts, which so share its Idempotency-Key."""
        headers, fields = self.headers(), given(call.fields)
        if call.method == "POST" and not call.once:
            headers["idempotency-key"] = self.idempotency_key or str(uuid.uuid4())
        body: dict[str, Any]
        if call.file:
            body = {"data": form_fields(fields), "files": {"file": call.file}}
        elif call.method in ("POST", "PATCH"):
            headers["content-type"] = "application/json"
            # ASCII, because UTF-8 cannot hold half of a surrogate pair.
            body = {"content": json.dumps(fields)}
        else:
            body = {"params": fields or None}
        extensions = {"timeout": httpx.Timeout(self.timeout).as_dict()}
        return httpx.Request(call.method, self.base_url + call.path, headers=headers, extensions=extensions, **body)

    def seconds_before_retry(self, error: CoatcheckError, retries: int, *, once: bool) -> float:
        """Raises the error if there is to be no retry. A 429 was refused before any work, so any call may retry."""
        may_pass = isinstance(error, NetworkError) or error.status in _PASSING_FAULTS
        backoff = _FIRST_WAIT_SECONDS * 2.0 ** min(retries, _MAX_DOUBLINGS) * random.uniform(0.5, 1)
        seconds = max(error.retry_after_seconds or 0, backoff)
        is_safe = error.status == 429 or (may_pass and not once)
        if not is_safe or retries >= self.max_retries or seconds > _MAX_WAIT_SECONDS:
            raise error
        return seconds
