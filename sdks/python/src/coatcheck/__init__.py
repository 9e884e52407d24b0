"""The client for Coatcheck, a self-hosted privacy engine for LLM applications."""

from ._client import AsyncCoatcheck, Coatcheck
from ._files import FileInput, file_bytes
from ._shield import AsyncShield, Session, Shield
from ._streams import AsyncTextStream, TextStream
from .errors import (
    AuthenticationError,
    CoatcheckError,
    DeniedError,
    InvalidRequestError,
    NetworkError,
    NotFoundError,
    OutputBlockedError,
    RateLimitError,
    RequestTimeoutError,
    ServerError,
    SessionExpiredError,
    UnresolvedTokenError,
)

__all__ = [
    "AsyncCoatcheck",
    "AsyncShield",
    "AsyncTextStream",
    "AuthenticationError",
    "Coatcheck",
    "CoatcheckError",
    "DeniedError",
    "FileInput",
    "InvalidRequestError",
    "NetworkError",
    "NotFoundError",
    "OutputBlockedError",
    "RateLimitError",
    "RequestTimeoutError",
    "ServerError",
    "Session",
    "SessionExpiredError",
    "Shield",
    "TextStream",
    "UnresolvedTokenError",
    "file_bytes",
]
