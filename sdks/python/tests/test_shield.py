import asyncio
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import coatcheck

ADA = "ada@example.com"
VALUES = [f"guest{number}@example.com" for number in range(8)]
REPLY = "😀 {{ EMAIL:e_1 }}, [email:e_001], 4111 1111 1111 1111 {{em"
RESTORED = f"😀 {ADA}, {ADA}, [CREDIT_CARD] {{{{em"
OPENING = "Dear {{email:e_001}}, this is the first of many words that "


@pytest.mark.parametrize("stateless", [False, True])
def test_threads_and_tasks_give_each_token_one_meaning(url, stateless):
    shield = coatcheck.Coatcheck(url).shield(stateless=stateless)
    with ThreadPoolExecutor(4) as pool:
        tokens = list(pool.map(shield.protect, VALUES[:4]))

    async def go_on():
        async with coatcheck.AsyncCoatcheck(url) as client:
            resumed = client.shield(session=shield.session)
            more = await asyncio.gather(*map(resumed.protect, VALUES[4:]))
            assert list(resumed.session) == ["session_state" if stateless else "session_id"]
            return await resumed.restore(" ".join(tokens + more))

    assert asyncio.run(go_on()) == " ".join(VALUES)


def test_every_cut_gives_the_whole_text_result(connect, url):
    shield = connect(url).shield()
    shield.protect(ADA)
    assert shield.restore(REPLY) == RESTORED
    for cut in range(len(REPLY) + 1):
        restorer = shield.restorer()
        first = restorer.push(REPLY[:cut])
        time.sleep(0.003)
        assert first + restorer.push(REPLY[cut:]) + restorer.flush() == RESTORED
        assert restorer.summary["tokens_repaired"] == 2


def test_text_comes_before_the_flush(connect, url):
    shield = connect(url).shield()
    shield.protect(ADA)
    restorer, deadline = shield.restorer(), time.monotonic() + 30
    text = restorer.push(OPENING)
    while not text and time.monotonic() < deadline:
        time.sleep(0.01)
        text = restorer.push("")
    assert text.startswith(f"Dear {ADA}")
    restorer.close()
    with pytest.raises(ValueError, match="closed"):
        restorer.flush()


def test_an_async_stream_gives_text_during_a_pause_and_passes_on_the_models_error(url):
    async def run():
        heard, pieces = asyncio.Event(), []

        async def model():
            yield OPENING + "4111 1111 1111"
            await heard.wait()
            raise EOFError

        async with coatcheck.AsyncCoatcheck(url) as client, asyncio.timeout(30):
            shield = client.shield()
            await shield.protect(ADA)
            with pytest.raises(EOFError):
                async for piece in shield.restore_stream(model()):
                    pieces.append(piece)
                    heard.set()
        return "".join(pieces)

    text = asyncio.run(run())
    assert text.startswith(f"Dear {ADA}") and "4111" not in text


def test_a_block_is_raised_even_before_any_transform(url):
    with pytest.raises(coatcheck.OutputBlockedError):
        list(coatcheck.Coatcheck(url).shield(policy="blocking").restore_stream(REPLY))


def test_a_call_cannot_bring_another_session(connect, url):
    with pytest.raises(TypeError, match="own session"):
        connect(url).shield().transform(input=ADA, session_id="other")
