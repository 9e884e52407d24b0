import inspect
import io
import re
from pathlib import Path

import pytest

import coatcheck
from coatcheck._routes import Routes

ROOT = Path(__file__).parents[3]
ADA = "ada@example.com"
TOKEN = "{{email:e_001}}"


def test_every_route_of_the_openapi_document_has_a_method(url, scripted):
    scripted.answers = [(200, {}, "{}")]
    client = coatcheck.Coatcheck(scripted.url)
    for name in [name for name in vars(Routes) if not name.startswith("_") and name != "redact_stream"]:
        method = getattr(client, name)
        parameters = inspect.signature(method).parameters
        method(**{name: value for name, value in {"id": "{id}", "file": b"x"}.items() if name in parameters})
    scripted.answers = [(200, {}, "event: done\ndata: {}\n\n")]
    client.redact_stream()
    client.transform_stream().flush()
    client.rehydrate_stream().flush()

    reached = {(each.command.lower(), each.path.replace("%7Bid%7D", "{id}")) for each in scripted.requests}
    paths = coatcheck.Coatcheck(url).openapi()["paths"]
    # The rest are web pages, and the proxy's routes, which are for the providers' own clients.
    assert reached == {
        (verb, path) for path in paths if re.match(r"/(v\d|metrics|openapi)", path) for verb in paths[path]
    }


def test_files_go_there_and_back(connect, url, tmp_path):
    client, path = connect(url), tmp_path / "gäste.csv"
    path.write_text(f"email\n{ADA}\n")
    shield = client.shield(stateless=True)
    hidden = shield.transform_file(path, ttl_seconds=600, context={"destination": "llm"})["file"]
    assert (hidden["name"], coatcheck.file_bytes(hidden)) == (path.name, f"email\n{TOKEN}\n".encode())
    restored = shield.rehydrate_file(io.BytesIO(coatcheck.file_bytes(hidden)), strict=True)["file"]
    assert coatcheck.file_bytes(restored) == path.read_bytes()


def test_entities_rag_and_operations(connect, url):
    client = connect(url)
    client.create_entity(id="order_no", pattern=r"A-\d{6}")
    assert client.update_entity("order_no", enabled=False)["enabled"] is False
    assert client.delete_entity("order_no") is None
    client.rag_ingest_file(("a.txt", f"Mail {ADA}".encode()), document_id="a", metadata={"team": "x"})
    found = client.rag_query(query=ADA, filter={"team": "x"})
    assert client.shield(session=found).restore(found["chunks"][0]["safe_text"]) == f"Mail {ADA}"
    assert client.batch_detect(items=[{"input": ADA}])["results"][0]["entities"][0]["value"] == ADA
    assert client.export_revocations(limit=1)["revocations"] == []
    assert client.health()["status"] == "healthy"


def test_the_redact_dialect_and_errors_of_both_shapes(connect, url):
    client = connect(url)
    session = client.redact(text=ADA)["session"]
    assert client.unredact(text="[EMAIL_1]", session=session)["text"] == ADA
    assert client.redact_stream(chunks=[f"\u2028 {ADA}"])[1][1]["text"] == "\u2028 [EMAIL_1]"
    client.delete_session(session)
    with pytest.raises(coatcheck.SessionExpiredError) as gone:
        client.get_session(session)
    with pytest.raises(coatcheck.InvalidRequestError, match="polcy") as wrong:
        client.transform_stream(polcy="default").flush()
    assert (gone.value.code, gone.value.status) == ("session_not_found", 404)
    assert (wrong.value.code, wrong.value.status) == ("GUARDAI_INVALID_INPUT", 400)


@pytest.mark.parametrize("page", ["README.md", "docs/guides/clients.md", "sdks/python/README.md"])
def test_the_examples_print_what_the_page_says(page, url, capsys):
    blocks = re.findall(r"^```(\w*)\n(.*?)^```", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL)
    for (kind, code), (next_kind, shown) in zip(blocks, [*blocks[1:], ("", "")], strict=True):
        if kind == "python":
            exec(code.replace("http://127.0.0.1:3000", url), {})  # noqa: S102
            printed = capsys.readouterr().out
            assert next_kind != "text" or printed.strip() == shown.strip()
