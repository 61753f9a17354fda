"""A calculation, an import and a download in WebKitGTK, which has Safari's engine. It is driven by plain WebDriver."""

import json
import os
import signal
import socket
import subprocess
import time
import zipfile
from contextlib import suppress
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from tests.support import TABLES, printed
from tests.tables.test_reader import workbook
from tools.browsers import webkit

pytestmark = pytest.mark.skipif(not webkit(), reason="WebKitGTK's driver is not installed")


def eventually(function):
    for _ in range(450):
        with suppress(OSError):
            if found := function():
                return found
        time.sleep(0.2)
    raise AssertionError("It never happened")


class Driver:
    def __init__(self, port):
        self.address = f"http://127.0.0.1:{port}"

    def call(self, path, body=None, method=None):
        request = Request(self.address + path, None if body is None else json.dumps(body).encode(), method=method)
        with build_opener(ProxyHandler({})).open(request, timeout=120) as response:
            return json.load(response)["value"]

    def element(self, selector):
        found = eventually(lambda: self.call("/element", {"using": "css selector", "value": selector}))
        return f"/element/{next(iter(found.values()))}"

    def run(self, script):
        return self.call("/execute/sync", {"script": script, "args": []})


@pytest.fixture
def driver(tmp_path):
    screen, program, browser = webkit()
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    environment = {**os.environ, "HOME": str(tmp_path)}
    command = [screen, "--auto-servernum", program, f"--port={port}"]
    with subprocess.Popen(command, env=environment, cwd=tmp_path, start_new_session=True) as process:
        try:
            running = Driver(port)
            eventually(lambda: running.call("/status"))
            options = {"webkitgtk:browserOptions": {"binary": browser, "args": ["--automation"]}}
            running.address += (
                "/session/" + running.call("/session", {"capabilities": {"alwaysMatch": options}})["sessionId"]
            )
            yield running
            running.call("", method="DELETE")
        finally:
            os.killpg(process.pid, signal.SIGTERM)


def test_a_calculation_an_import_and_a_download(driver, server, tmp_path):
    driver.call("/url", {"url": server.url + "oet-65/"})
    for name, text in {"power": "21.68 dBm", "gain": "2.882 dBi"}.items():
        box = driver.element(f"[data-calculator] [name={name}]")
        driver.call(f"{box}/clear", {})
        driver.call(f"{box}/value", {"text": text})
    density = driver.element("[data-state=ready] [data-result=power_density_mw_cm2]")
    assert float(driver.call(f"{density}/attribute/data-value")) == printed("0.05688")

    (tmp_path / "book.xlsx").write_bytes(workbook(TABLES["chains"]))
    driver.call("/url", {"url": server.url + "device/"})
    driver.element("[data-state=ready]")
    driver.call(driver.element("input[type=file]") + "/value", {"text": str(tmp_path / "book.xlsx")})
    eventually(
        lambda: (
            "0.4835" in driver.run("return document.querySelector('[data-state=ready] .rf-result')?.textContent ?? ''")
        )
    )

    driver.run("document.querySelector('button[data-format=zip]').click()")
    (saved,) = eventually(lambda: [path for path in tmp_path.rglob("*.zip") if zipfile.is_zipfile(path)])
    with zipfile.ZipFile(saved) as package:
        assert b"0.4835" in package.read("exhibits/rf-exposure-fcc.html")
