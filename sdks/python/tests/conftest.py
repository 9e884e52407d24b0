import asyncio
import inspect
import json
import os
import re
import subprocess
import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from coatcheck import AsyncCoatcheck, Coatcheck

ROOT = Path(__file__).parents[3]
START_SECONDS = 60
BLOCKING_POLICY = {"name": "blocking", "version": "1", "output_guard": {"entity_actions": {"credit_card": "block"}}}


@pytest.fixture(scope="session")
def url(tmp_path_factory):
    """The built server."""
    folder = tmp_path_factory.mktemp("coatcheck")
    log, policies = folder / "log", tmp_path_factory.mktemp("policies")
    (policies / "blocking.yaml").write_text(json.dumps(BLOCKING_POLICY))
    main = ROOT / os.environ.get("COATCHECK_TEST_DIST", "dist") / "main.js"
    env = {"PATH": os.environ["PATH"], "COATCHECK_PORT": "0", "COATCHECK_POLICIES_DIR": str(policies)}
    with (
        log.open("w") as output,
        subprocess.Popen(["node", main], cwd=folder, env=env, stdout=output, stderr=output) as server,
    ):
        try:
            deadline = time.monotonic() + START_SECONDS
            while not (found := re.search(r'"url":"([^"]+)"', log.read_text())):
                assert server.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.05)
            yield found[1]
        finally:
            server.terminate()


class Driven:
    """Runs the methods of an async object to their end, so that one test serves both clients."""

    def __init__(self, target, runner):
        self._target, self._runner = target, runner

    def __repr__(self):
        return repr(vars(self._target))

    def __getattr__(self, name):
        member = getattr(self._target, name)
        if not callable(member):
            return member

        async def call(*args, **fields):
            result = member(*args, **fields)
            result = await result if inspect.isawaitable(result) else result
            return Driven(result, self._runner) if type(result).__name__.startswith("Async") else result

        return lambda *args, **fields: self._runner.run(call(*args, **fields))


@pytest.fixture(params=["sync", "async"])
def connect(request):
    with asyncio.Runner() as runner:
        yield Coatcheck if request.param == "sync" else lambda *a, **k: Driven(AsyncCoatcheck(*a, **k), runner)


class ScriptedHandler(BaseHTTPRequestHandler):
    def answer(self):
        if self.headers["transfer-encoding"]:
            self.body = b""
            while size := int(self.rfile.readline(), 16):
                self.body += self.rfile.read(size + 2)[:-2]
            self.rfile.readline()
        else:
            self.body = self.rfile.read(int(self.headers["content-length"] or 0))
        requests, answers = self.server.requests, self.server.answers
        requests.append(self)
        answer = answers[min(len(requests), len(answers)) - 1]
        if answer == "silence":
            with suppress(OSError):
                self.rfile.read()
        elif answer != "drop":
            status, headers, body = answer
            self.send_response_only(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body.encode())

    do_GET = do_POST = do_PATCH = do_DELETE = answer


@pytest.fixture
def scripted():
    """Stands for a gateway or a Coatcheck in trouble. The last of its `answers` repeats."""
    with ThreadingHTTPServer(("127.0.0.1", 0), ScriptedHandler) as server:
        server.requests, server.url = [], f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()
