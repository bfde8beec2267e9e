"""The network between a tablet and its server: a real proxy that a test can make misbehave."""

import http.client
import threading
from contextlib import closing, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

DROP, LOSE_REPLY, PORTAL, BAD_GATEWAY = "drop", "lose reply", "portal", "bad gateway"


# The app's files never change under their address, and Django takes far longer to serve 70 of them.
_kept_files = {}


class Link(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self, server_url):
        super().__init__(("127.0.0.1", 0), _Relay)
        self.target = urlsplit(server_url).netloc
        self.url = f"http://localhost:{self.server_port}"
        self.passed = []
        """The method, path and status of each request that reached the server."""
        self.restore()
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def restore(self):
        self.fault = lambda method, path: None

    def cut(self, fault=DROP):
        self.fault = lambda method, path: fault

    def statuses(self, method, path_start):
        return [
            status for verb, path, status in self.passed if verb == method and path.startswith(path_start)
        ]

    def close(self):
        self.cut()
        self.shutdown()


class _Relay(BaseHTTPRequestHandler):
    def relay(self):
        path = urlsplit(self.path)._replace(scheme="", netloc="").geturl()
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        fault = self.server.fault(self.command, path)
        with suppress(OSError, http.client.HTTPException):
            if fault in (PORTAL, BAD_GATEWAY):
                page = b"<html><body>Accept the terms of this Wi-Fi</body></html>"
                self._answer(200 if fault == PORTAL else 502, [("Content-Type", "text/html")], page)
            elif fault != DROP and (target := self.server.target):
                reply = _kept_files.get(path) or self._forward(target, path, body)
                if path.startswith("/tablet/app/") and reply[0] == 200:
                    _kept_files[path] = reply
                if fault != LOSE_REPLY:
                    self._answer(*reply)

    do_GET = do_POST = do_PATCH = relay

    def _forward(self, target, path, body):
        with closing(http.client.HTTPConnection(target, timeout=60)) as connection:
            connection.request(self.command, path, body or None, dict(self.headers))
            reply = connection.getresponse()
            self.server.passed.append((self.command, path, reply.status))
            return reply.status, reply.getheaders(), reply.read()

    def _answer(self, status, headers, body):
        self.send_response_only(status)
        for name, value in headers:
            if name.lower() not in ("connection", "transfer-encoding"):
                self.send_header(name, value)
        self.send_header("Connection", "close")
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass
