"""Every method of the published client, with only its base URL changed."""

import pytest
from peyeeye import Peyeeye, PeyeeyeError

EMAIL = "ada@example.com"
TEXT = f"Hi, I'm Ada Lovelace, {EMAIL}"
SAFE = "Hi, I'm [PERSON_1], [EMAIL_1]"


def failure_of(call, *args, **kwargs):
    with pytest.raises(PeyeeyeError) as caught:
        call(*args, **kwargs)
    assert caught.value.request_id
    return caught.value.status, caught.value.code


def test_round_trip(client):
    reply = client.redact(TEXT)
    assert (reply.redacted, reply.rehydration_key) == (SAFE, None)
    assert [TEXT[slice(*e.span)] for e in reply.entities] == ["Ada Lovelace", EMAIL]
    back = client.rehydrate(f"{SAFE} [CARD_1]", session=reply.session)
    assert (back.text, back.replaced) == (f"{TEXT} [CARD_1]", 2)
    assert back.unknown == ["[CARD_1]"]


def test_options(client):
    reply = client.redact([TEXT, ""], locale="en-US", entities=["EMAIL"], placeholder="<{TYPE}:{N}>")
    assert reply.redacted == ["Hi, I'm Ada Lovelace, <EMAIL:1>", ""]
    assert client.redact(EMAIL, policy={"allow_list": [EMAIL]}).redacted == EMAIL
    assert client.redact(TEXT, policy="secrets-only").redacted == TEXT


def test_errors(client, base_url):
    session = client.redact(TEXT, idempotency_key="once").session
    assert client.redact(TEXT, idempotency_key="once").session == session
    conflict = failure_of(client.redact, "", idempotency_key="once")
    assert conflict == (409, "idempotency_conflict")
    unknown = failure_of(client.rehydrate, "[CARD_1]", session=session, strict=True)
    assert unknown == (400, "unknown_token")
    with Peyeeye(api_key="wrong", base_url=base_url) as stranger:
        assert failure_of(stranger.redact, TEXT) == (401, "unauthorized")
        refusal = failure_of(stranger.rehydrate, SAFE, session=session)
        assert refusal == (401, "unauthorized")


def test_sessions(client):
    session = client.redact(TEXT).session
    info = client.get_session(session)
    assert (info.id, info.policy, info.expired) == (session, "default", False)
    assert (info.chars_processed, info.entities_detected) == (len(TEXT), 2)
    assert info.created_at < info.expires_at
    client.delete_session(session)
    assert failure_of(client.get_session, session) == (404, "session_not_found")


def test_shield(client):
    with client.shield() as shield:
        assert shield.redact(TEXT) == SAFE
        assert shield.redact(f"bo@example.org {EMAIL}") == "[EMAIL_2] [EMAIL_1]"
        assert shield.rehydrate(SAFE) == TEXT
        parts = [shield.rehydrate_chunk(character) for character in f"{SAFE} ["]
        assert "".join(parts) + shield.flush() == f"{TEXT} ["
    assert failure_of(client.get_session, shield.session_id)[0] == 404


def test_stateless_shield(client):
    with client.shield(stateless=True) as shield:
        assert shield.redact(TEXT) == SAFE
        assert shield.rehydration_key.startswith("skey_")
        assert shield.rehydrate(SAFE) == TEXT


def test_stream(client):
    first, *rest = client.redact_stream(["Write to ada@exa", "mple.com today"])
    assert [(each.event, each.data) for each in rest] == [
        ("redacted", {"text": "Write to [EMAIL_1]", "entities": 1}),
        ("redacted", {"text": " today", "entities": 0}),
        ("done", {"chars": 30}),
    ]
    assert client.rehydrate("[EMAIL_1]", session=first.data["session"]).text == EMAIL


def test_custom_entities(client):
    made = client.create_entity(id="ORDER_ID", pattern=r"#A-\d{6}", confidence_floor=0.9)
    assert (made.id, made.enabled, made.confidence_floor) == ("ORDER_ID", True, 0.9)
    reply = client.redact("See #A-884217", entities=["ORDER_ID"])
    assert reply.redacted == "See [ORDER_ID_1]"
    assert client.rehydrate("[ORDER_ID_1]", session=reply.session).text == "#A-884217"
    listed = client.list_entities()
    assert {"PERSON", "CARD", "SECRET"} <= {each.id for each in listed.builtin}
    assert [each.id for each in listed.custom] == ["ORDER_ID"]
    assert not client.update_entity("ORDER_ID", enabled=False).enabled
    assert "ORDER_ID" not in client.redact("See #A-884217").redacted
    client.delete_entity("ORDER_ID")
    assert client.list_entities().custom == []


def test_entity_from_examples(client):
    examples = ["ZQX-48213", "ZQX-90577", "ZQX-11846"]
    assert client.create_entity(id="BADGE", kind="fewshot", examples=examples).pattern
    assert client.redact("See ZQX-73920").redacted == "See [BADGE_1]"
    client.delete_entity("BADGE")


def test_patterns_and_templates(client):
    tried = client.test_pattern(pattern=r"\d+", text="a 12 b")
    assert [(m.value, m.start, m.end) for m in tried.matches] == [("12", 2, 4)]
    templates = client.entity_templates()
    assert templates
    for each in templates:
        assert client.test_pattern(pattern=each.pattern, text=each.example).count == 1
