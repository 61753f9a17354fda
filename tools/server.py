"""A local server for a built site, below a sub-path, that can be told to misbehave."""

import threading
from collections.abc import Callable
from contextlib import suppress
from http.server import ThreadingHTTPServer
from pathlib import Path
from typing import Any, Self

from rfexposure.site.hosting import Handler

Fault = Callable[[Handler, bytes], None]
"""Answers a request in place of the server, given the file's content."""


def send(handler: Handler, content: bytes, media_type: str, length: int | None = None) -> None:
    """Send content, perhaps claiming another length."""
    handler.send_response(200)
    handler.send_header("Content-Type", media_type)
    handler.send_header("Content-Length", str(length or len(content)))
    handler.end_headers()
    handler.wfile.write(content)
    handler.wfile.flush()


class Server:
    """Serves `folder` at `url`. `faults` are keyed by a part of the path; `requests` lists the paths asked for."""

    def __init__(self, folder: Path, prefix: str = "/tools/rf/") -> None:
        self.folder, self.prefix, self.port = folder, prefix, 0
        self.faults: dict[str, Fault] = {}
        self.requests: list[str] = []
        self._server: ThreadingHTTPServer | None = None
        self.start()
        self.url = f"http://127.0.0.1:{self.port}{prefix}"

    def start(self) -> None:
        """Listen, on the same port as before."""
        site = self

        class Serving(Handler):
            def __init__(self, *arguments: Any) -> None:
                with suppress(ConnectionError):
                    super().__init__(*arguments, directory=str(site.folder))

            def translate_path(self, path: str) -> str:
                inside = path.startswith(site.prefix)
                return super().translate_path(path[len(site.prefix) - 1 :] if inside else "/outside-the-site")

            def do_GET(self) -> None:
                site.requests.append(self.path)
                del self.headers["If-Modified-Since"]  # two builds can be made within a second
                fault = next((fault for part, fault in site.faults.items() if part in self.path), None)
                if fault and Path(self.translate_path(self.path)).exists():
                    file = Path(self.translate_path(self.path))
                    fault(self, (file / "index.html" if file.is_dir() else file).read_bytes())
                else:
                    super().do_GET()

        class Listening(ThreadingHTTPServer):
            request_queue_size = 128

        self._server = Listening(("127.0.0.1", self.port), Serving)
        self.port = self._server.server_port
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()

    def stop(self) -> None:
        """Refuse connections."""
        if self._server:
            self._server.shutdown()
            self._server.server_close()
            self._server = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
