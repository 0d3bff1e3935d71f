"""Serves ../site/Orders.vue, through the daemon or, given a .wasm file, through wasmtime."""

import argparse
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from renderers import Daemon, RenderError, Wasm

ORDERS = [{"item": "Tea", "quantity": 2}, {"item": "Scones", "quantity": 6}]


def serve(renderer: Daemon | Wasm, port: int) -> None:
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            url = urlsplit(self.path)
            if url.path != "/":
                return self.send_error(404)
            customer = parse_qs(url.query).get("customer", ["Ada"])[0]
            try:
                html = renderer.render("Orders.vue", {"customer": customer, "orders": ORDERS})
            except RenderError as error:
                # It quotes source code, so it is for the log and not for the visitor.
                self.log_error("%s", error)
                return self.send_error(500)
            self.send_response(200)
            self.send_header("Content-Type", "text/html; charset=utf-8")
            self.end_headers()
            self.wfile.write(html.encode())

    server = ThreadingHTTPServer(("127.0.0.1", port), Handler)
    print(f"http://localhost:{server.server_port}/", flush=True)
    server.serve_forever()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="vivace-html or vivace-html.wasm")
    parser.add_argument("site", type=Path, help="the folder with Orders.vue")
    parser.add_argument("port", type=int, nargs="?", default=8000)
    arguments = parser.parse_args()
    kind = Wasm if arguments.build.suffix == ".wasm" else Daemon
    serve(kind(arguments.build, arguments.site), arguments.port)
