"""A file server on this machine that misbehaves to order."""

import threading
import time
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

_WRONG = {"wrong": b"other bytes", "login": b"<!DOCTYPE html><title>Sign in</title>"}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        behaviour = server.script[min(server.requests, len(server.script) - 1)]
        server.requests += 1
        server.times.append(time.monotonic())
        if isinstance(behaviour, tuple):  # a status and its Retry-After
            self.send_response(behaviour[0])
            self.send_header("Retry-After", behaviour[1])
            self.send_header("Content-Length", "0")
            self.end_headers()
            return
        if isinstance(behaviour, int):
            self.send_error(behaviour)
            return
        body = _WRONG.get(behaviour, server.content)
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        if behaviour == "trickle":
            with suppress(OSError):
                for position in range(len(body)):
                    self.wfile.write(body[position : position + 1])
                    if server.closing.wait(0.01):
                        break
            return
        self.wfile.write(body[: len(body) // 2] if behaviour in ("cut", "stall") else body)
        if behaviour == "stall":
            server.closing.wait(30)

    def log_message(self, *_):
        pass


@contextmanager
def serving(content, *script):
    """Each request gets the script's next behaviour, and the last one repeats."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
    server.content, server.script, server.requests = content, script, 0
    server.times = []
    server.closing = threading.Event()
    server.url = f"http://127.0.0.1:{server.server_port}/original.csv"
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    try:
        yield server
    finally:
        server.closing.set()
        server.shutdown()
        server.server_close()
