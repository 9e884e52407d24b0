"""Starts the built server on loopback, for the published peyeeye client."""

import json
import os
import re
import subprocess
import time
from pathlib import Path

import pytest
from peyeeye import Peyeeye

ROOT = Path(__file__).parents[3]
KEY = "made-up-key-for-tests-of-the-client"
START_SECONDS = 60


def wait_for_url(server, log):
    deadline = time.monotonic() + START_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        if found := re.search(r'"url":"([^"]+)"', log.read_text()):
            return found[1]
        time.sleep(0.05)
    pytest.fail(f"The server did not start:\n{log.read_text()}")


@pytest.fixture(scope="session")
def base_url(tmp_path_factory):
    folder = tmp_path_factory.mktemp("coatcheck")
    settings, log = folder / "settings.yaml", folder / "log"
    keys = [{"name": "client", "key": KEY, "scopes": ["admin"]}]
    settings.write_text(json.dumps({"port": 0, "auth": {"api_keys": keys}}))
    main = ROOT / os.environ.get("COATCHECK_TEST_DIST", "dist") / "main.js"
    env = {"PATH": os.environ["PATH"], "COATCHECK_CONFIG": str(settings)}
    with (
        log.open("w") as output,
        pytest.MonkeyPatch.context() as patch,
        subprocess.Popen(["node", main], cwd=folder, env=env, stdout=output, stderr=output) as server,
    ):
        patch.setenv("no_proxy", "127.0.0.1")
        try:
            yield wait_for_url(server, log)
        finally:
            server.terminate()


@pytest.fixture
def client(base_url):
    with Peyeeye(api_key=KEY, base_url=base_url) as opened:
        yield opened
