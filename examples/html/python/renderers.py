"""Two ways to call vivace-html from Python. Copy the one that you need."""

import json
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import Any


class RenderError(Exception):
    """A page failed. The message has the file, the line and a code frame."""


def html_of(response: bytes) -> str:
    answer = json.loads(response)
    if not answer["ok"]:
        raise RenderError(answer["error"])
    return str(answer["html"])


class Daemon:
    """Keeps one process, which compiles each file once and notices changes."""

    def __init__(self, executable: Path, root: Path) -> None:
        self._command = [str(executable.resolve()), "--daemon"]
        self._root = str(root.resolve())
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None

    def render(self, entry: str, data: dict[str, Any]) -> str:
        request = {"root": self._root, "entry_path": entry, "data": data}
        with self._lock:
            if self._process is None or self._process.poll() is not None:
                # It ends by itself when its input is closed, so also with this process.
                self._process = subprocess.Popen(
                    self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE
                )
            assert self._process.stdin and self._process.stdout
            self._process.stdin.write(json.dumps(request).encode() + b"\n")
            self._process.stdin.flush()
            response = self._process.stdout.readline()
        if not response:
            raise RenderError("vivace-html has ended")
        return html_of(response)


class Wasm:
    """Runs the WASM build inside this process. It needs `pip install wasmtime`."""

    def __init__(self, module: Path, root: Path) -> None:
        import wasmtime

        config = wasmtime.Config()
        # Compiling the module takes seconds, so wasmtime keeps the result on the disk.
        config.cache = True
        self._engine = wasmtime.Engine(config)
        self._module = wasmtime.Module.from_file(self._engine, module)
        self._linker = wasmtime.Linker(self._engine)
        self._linker.define_wasi()
        self._root = str(root.resolve())

    def render(self, entry: str, data: dict[str, Any]) -> str:
        import wasmtime

        with tempfile.TemporaryDirectory() as folder:
            request, response = Path(folder, "request"), Path(folder, "response")
            request.write_text(json.dumps({"root": "/site", "entry_path": entry, "data": data}))
            wasi = wasmtime.WasiConfig()
            wasi.stdin_file = request
            wasi.stdout_file = response
            wasi.inherit_stderr()
            wasi.preopen_dir(self._root, "/site")
            with wasmtime.Store(self._engine) as store:
                store.set_wasi(wasi)
                start = self._linker.instantiate(store, self._module).exports(store)["_start"]
                assert isinstance(start, wasmtime.Func)
                try:
                    start(store)
                except wasmtime.ExitTrap:
                    pass  # The response tells what failed.
            return html_of(response.read_bytes())
