import json
import time
import traceback
from email.utils import formatdate

import pytest

import coatcheck

ADA = "ada@example.com"
KEY = "made-up-key-for-tests"
OK = (200, {}, "{}")


def refusal(status, code, **headers):
    return status, headers, json.dumps({"error": "No.", "code": code, "request_id": "r"})


def limited(wait):
    return refusal(429, "GUARDAI_RATE_LIMITED", **{"Retry-After": wait})


def test_retries_send_the_same_file_and_idempotency_key(connect, scripted):
    scripted.answers = ["drop", refusal(503, "GUARDAI_UNAVAILABLE"), OK]
    client = connect(scripted.url, api_key=KEY)
    client.transform_file(ADA.encode())
    client.transform_file(ADA.encode())
    first, *keys = [request.headers["idempotency-key"] for request in scripted.requests]
    assert [key == first for key in keys] == [True, True, False]
    assert all(
        ADA.encode() in each.body and each.headers["authorization"] == f"Bearer {KEY}" for each in scripted.requests
    )


@pytest.mark.parametrize("wait", [lambda: "0.4", lambda: formatdate(time.time() + 1.4, usegmt=True)])
def test_retry_after_is_honoured(scripted, wait):
    started = time.time()
    scripted.answers = [limited(wait()), OK]
    coatcheck.Coatcheck(scripted.url).delete_entity("a")
    assert time.time() - started >= 0.39


@pytest.mark.parametrize(("wait", "attempts"), [("0", 2), ("3600", 1)])
def test_it_gives_up(connect, scripted, wait, attempts):
    scripted.answers = [limited(wait)]
    with pytest.raises(coatcheck.RateLimitError) as raised:
        connect(scripted.url).with_options(max_retries=1).health()
    assert (len(scripted.requests), raised.value.retry_after_seconds) == (attempts, int(wait))


def test_an_answer_by_the_model_is_not_asked_twice(connect, scripted):
    scripted.answers = ["drop"]
    with pytest.raises(coatcheck.NetworkError):
        connect(scripted.url).rag_answer(query=ADA)
    assert len(scripted.requests) == 1


def test_a_refused_stream_starts_again_and_one_without_done_fails(connect, scripted):
    scripted.answers = [limited("0"), (200, {}, 'event: chunk\ndata: {"text": "a"}\n\n')]
    stream = connect(scripted.url).transform_stream(policy="p")
    stream.push("a")
    with pytest.raises(coatcheck.NetworkError, match="broke off"):
        stream.flush()
    assert [request.body for request in scripted.requests] == [b'{"policy": "p"}\n{"text": "a"}\n'] * 2


@pytest.mark.parametrize(
    ("answer", "kind"),
    [
        ("drop", coatcheck.NetworkError),
        ("silence", coatcheck.RequestTimeoutError),
        ((307, {"Location": "/elsewhere"}, ""), coatcheck.CoatcheckError),
        ((502, {}, json.dumps({"code": "gateway", "message": f"{ADA} {KEY}"})), coatcheck.ServerError),
    ],
)
def test_an_error_holds_no_value_and_no_key(connect, scripted, answer, kind):
    scripted.answers = [answer]
    client = connect(scripted.url, api_key=KEY, max_retries=0, timeout=0.2 if answer == "silence" else 30)
    for call in (lambda: client.transform(input=ADA), lambda: client.transform_stream().flush()):
        with pytest.raises(kind) as raised:
            call()
        error = raised.value
        shown = f"{traceback.format_exception(error)} {vars(error)} {client!r} {vars(client)}"
        assert type(error) is kind and error.__context__ is None
        assert ADA not in shown and KEY not in shown
    assert {request.path for request in scripted.requests} <= {"/v1/transform", "/v1/transform/stream"}
