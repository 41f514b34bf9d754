"""Firefox and WebKit as the system packages them, through their own WebDriver endpoints.

Both are given the dashboard as their HTTP proxy. So any name reaches it, on loopback.
"""

import json
import socket
import tempfile
import urllib.error
import urllib.request
from contextlib import closing, contextmanager
from pathlib import Path

from tests.support.processes import free_port, program, running, wait_until

CONTROL = "\ue009"
DELETE = "\ue017"


class Driver:
    """`send(name, path, body)` runs one command, which Marionette and HTTP name differently."""

    def __init__(self, send):
        self._send = send

    def open(self, url):
        self._send("SetWindowRect", "window/rect", {"width": 1440, "height": 1000})
        self._send("Navigate", "url", {"url": url})
        self.settle()

    def value_of(self, expression):
        script = f"Promise.resolve({expression}).then(arguments[0])"
        return self._send("ExecuteAsyncScript", "execute/async", {"script": script, "args": []})

    def wait_for(self, expression):
        wait_until(lambda: self.value_of(f"Boolean({expression})"), expression)

    def settle(self):
        self.value_of("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
        self.wait_for("document.querySelector('html[data-live=idle] .page')")

    def drag(self, selector, by_px=None):
        box = self.value_of(
            f"document.querySelector({selector!r}).getBoundingClientRect().toJSON()"
        )
        x, y = round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)
        moves = [{"x": x + by_px[0] * n // 4, "y": y + by_px[1] * n // 4} for n in (1, 4) if by_px]
        self._act(
            "pointer",
            {"type": "pointerMove", "x": x, "y": y},
            {"type": "pointerDown", "button": 0},
            *({"type": "pointerMove", "duration": 50} | move for move in moves),
            {"type": "pointerUp", "button": 0},
        )
        self.settle()

    def click(self, selector):
        self.drag(selector)

    def press(self, *keys):
        downs = [{"type": "keyDown", "value": key} for key in keys]
        self._act("key", *downs, *(down | {"type": "keyUp"} for down in reversed(downs)))
        self.settle()

    def _act(self, kind, *actions):
        source = {"type": kind, "id": kind, "actions": actions}
        self._send("PerformActions", "actions", {"actions": [source]})


def _proxy(port):
    return {
        "proxyType": "manual",
        "httpProxy": f"127.0.0.1:{port}",
        "sslProxy": f"127.0.0.1:{port}",
    }


@contextmanager
def firefox(proxy_port):
    port = free_port()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        preferences = {
            "marionette.port": port,
            "network.proxy.type": 1,
            **{f"network.proxy.{kind}": "127.0.0.1" for kind in ("http", "ssl")},
            **{f"network.proxy.{kind}_port": proxy_port for kind in ("http", "ssl")},
            "network.proxy.failover_direct": False,
            "network.proxy.allow_bypass": False,
            "dom.security.https_first": False,
        }
        lines = (f'user_pref("{name}", {json.dumps(v)});\n' for name, v in preferences.items())
        Path(profile, "user.js").write_text("".join(lines))
        command = [program("firefox-esr", "firefox"), "--headless", "--marionette", "--no-remote"]
        with (
            running([*command, "--profile", profile], port, HOME=profile),
            closing(socket.create_connection(("127.0.0.1", port), timeout=120)) as connection,
            connection.makefile("rb") as replies,
        ):

            def receive():
                length = b"".join(iter(lambda: replies.read(1) or b":", b":"))
                return json.loads(replies.read(int(length)))

            def send(name, _path, body):
                message = json.dumps([0, 1, f"WebDriver:{name}", body]).encode()
                connection.sendall(b"%d:%s" % (len(message), message))
                _, _, error, result = receive()
                assert error is None, error
                return (result or {}).get("value")

            receive()
            send("NewSession", "", {})
            yield Driver(send)


@contextmanager
def webkit(proxy_port):
    port = free_port()
    url = f"http://127.0.0.1:{port}/session"

    def post(address, body):
        try:
            with urllib.request.urlopen(address, json.dumps(body).encode(), timeout=120) as reply:
                return json.load(reply)["value"]
        except urllib.error.HTTPError as error:
            raise AssertionError(error.read()) from None

    command = [
        program("xvfb-run"),
        "-a",
        "-s",
        "-screen 0 1600x1200x24",
        program("WebKitWebDriver"),
    ]
    with running([*command, f"--port={port}"], port, WEBKIT_DISABLE_COMPOSITING_MODE="1"):
        session = post(url, {"capabilities": {"alwaysMatch": {"proxy": _proxy(proxy_port)}}})
        yield Driver(lambda _name, path, body: post(f"{url}/{session['sessionId']}/{path}", body))
