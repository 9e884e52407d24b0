"""Reads replies: JSON, events, and errors of both shapes."""

import json
import re
import time
from collections.abc import Iterator
from email.utils import mktime_tz, parsedate_tz
from typing import Any

import httpx

from . import errors

# A class, the status by which a gateway's reply gets it, and its codes in both dialects.
_KINDS: list[tuple[type[errors.CoatcheckError], int | None, str]] = [
    (errors.InvalidRequestError, 400, "invalid_|bad_request|idempotency_conflict|payload_too_large|unsupported_media"),
    (errors.AuthenticationError, 401, "auth_failed|unauthorized"),
    (errors.DeniedError, 403, "policy_denied|forbidden"),
    (errors.SessionExpiredError, None, "session_expired|session_not_found"),
    (errors.NotFoundError, 404, "not_found"),
    (errors.OutputBlockedError, None, "output_blocked"),
    (errors.UnresolvedTokenError, None, "token_repair_failed|unknown_token"),
    (errors.RateLimitError, 429, "rate_limited"),
    (errors.ServerError, 500, "detection_failed|internal_error|upstream_failed|unavailable"),
]


def parse_object(content: bytes) -> dict[str, Any] | None:
    """None unless it is a JSON object. The parser's own error would hold the text."""
    try:
        value = json.loads(content)
    except ValueError:
        return None
    return value if isinstance(value, dict) else None


def read_json(response: httpx.Response) -> Any:
    if (body := parse_object(response.content)) is None:
        raise errors.CoatcheckError("The reply is not JSON. Check base_url.", status=response.status_code)
    return body


def _seconds_to_wait(header: str) -> float | None:
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", header):
        return float(header)
    date = parsedate_tz(header)
    return max(0.0, mktime_tz(date) - time.time()) if date and date[0] <= 9999 else None


def read_error(content: bytes, response: httpx.Response | None = None) -> errors.CoatcheckError:
    """A body of neither shape is a gateway's, which may echo the request, and is never quoted."""
    body = {name: value for name, value in (parse_object(content) or {}).items() if isinstance(value, str)}
    code, message, request_id = body.get("code"), body.get("error") or body.get("message"), body.get("request_id")
    status = response.status_code if response else None
    wait = _seconds_to_wait(response.headers.get("retry-after", "")) if response else None
    if code and message and request_id:
        kind = next((kind for kind, _, codes in _KINDS if re.search(codes, code.lower())), errors.CoatcheckError)
        details = body.get("details")
        return kind(message, code=code, status=status, request_id=request_id, details=details, retry_after_seconds=wait)
    if status is None:
        return errors.CoatcheckError("The stream ended with an error that could not be read.")
    if status < 400:
        return errors.CoatcheckError("The reply is a redirect, which is not followed. Check base_url.", status=status)
    kind = next((kind for kind, usual, _ in _KINDS if usual == min(status, 500)), errors.CoatcheckError)
    return kind(f"Status {status}, in a reply that is not Coatcheck's.", status=status, retry_after_seconds=wait)


def network_error(cause: Exception) -> errors.NetworkError:
    """Raise it outside of `except`: the cause holds the request, with its key."""
    if isinstance(cause, httpx.TimeoutException | TimeoutError):
        return errors.RequestTimeoutError("No answer in time.", code="timeout")
    message = f"The connection to Coatcheck failed ({type(cause).__name__})."
    return errors.NetworkError(message, code="connection_failed")


def broken_stream() -> errors.NetworkError:
    return errors.NetworkError("The stream broke off before its end.", code="connection_failed")


class EventParser:
    """Server-Sent Events with JSON data, from bytes that are cut anywhere. An `error` event is raised."""

    def __init__(self) -> None:
        self._line = self._event = self._data = b""

    def feed(self, content: bytes) -> Iterator[tuple[str, dict[str, Any]]]:
        *lines, self._line = (self._line + content).split(b"\n")
        for line in lines:
            field, _, value = line.partition(b":")
            if field == b"event":
                self._event = value.strip()
            elif field == b"data":
                self._data += value
            elif not line.strip() and self._data:
                yield self._take()

    def _take(self) -> tuple[str, dict[str, Any]]:
        event, content = self._event.decode(errors="replace"), self._data
        self._event = self._data = b""
        if event == "error":
            raise read_error(content)
        if (data := parse_object(content)) is None:
            raise errors.CoatcheckError("An event of the stream is not JSON.")
        return event, data


def read_events(response: httpx.Response) -> list[tuple[str, dict[str, Any]]]:
    events = list(EventParser().feed(response.content))
    if not events or events[-1][0] != "done":
        raise broken_stream()
    return events
