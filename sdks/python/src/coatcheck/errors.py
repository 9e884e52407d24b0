"""What the client raises. An error holds nothing of the request, so it is safe to log."""


class CoatcheckError(Exception):
    """`code` is the server's, in either dialect, or else `connection_failed`, `timeout` or `unexpected_reply`."""

    def __init__(
        self,
        message: str,
        *,
        code: str = "unexpected_reply",
        status: int | None = None,
        request_id: str | None = None,
        details: str | None = None,
        retry_after_seconds: float | None = None,
    ) -> None:
        super().__init__(message)
        self.code = code
        self.status = status
        self.request_id = request_id
        self.details = details
        self.retry_after_seconds = retry_after_seconds


class InvalidRequestError(CoatcheckError):
    """The request is wrong, too large, or of a kind that is not handled."""


class AuthenticationError(CoatcheckError):
    """The credential is missing or wrong."""


class DeniedError(CoatcheckError):
    """A scope is missing, or the policy refuses."""


class NotFoundError(CoatcheckError):
    """There is no such route, entity, collection or document."""


class SessionExpiredError(CoatcheckError):
    """The session is expired, unknown, altered or another tenant's."""


class OutputBlockedError(CoatcheckError):
    """The output guard blocked the text."""


class UnresolvedTokenError(CoatcheckError):
    """With `strict`, a token stayed unresolved."""


class RateLimitError(CoatcheckError):
    """Try again after `retry_after_seconds`."""


class ServerError(CoatcheckError):
    """The server, or something behind or before it, failed."""


class NetworkError(CoatcheckError):
    """No whole reply came."""


class RequestTimeoutError(NetworkError):
    """No whole reply came in time."""
