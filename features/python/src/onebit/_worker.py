"""The Java process that answers the calls. It starts with the first, and ends with Python."""

import atexit
import json
import os
import subprocess
import sys
import threading
from collections import deque
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, cast

from . import _java
from ._errors import Error


@dataclass(frozen=True)
class Reply:
    status: int
    results: list[str]
    messages: list[str]
    files: dict[str, bytes]


class Worker:
    def __init__(self, plugins: str | None) -> None:
        self.plugins = plugins
        self._said: deque[str] = deque(maxlen=10)
        self._process = subprocess.Popen(
            [*_java.command(), "worker", *([f"--plugins={plugins}"] if plugins else [])],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            # Ctrl-C at Python's prompt must not end a worker that has nothing to do.
            start_new_session=True,
        )
        self._requests = cast(IO[bytes], self._process.stdin)
        self._replies = cast(IO[bytes], self._process.stdout)
        self._relay = threading.Thread(target=self._relay_progress, daemon=True)
        self._relay.start()

    def _relay_progress(self) -> None:
        with cast(IO[bytes], self._process.stderr) as lines:
            for line in lines:
                self._said.append(line.decode(errors="replace"))
                if not self._requests.closed and sys.stderr is not None:
                    sys.stderr.write(self._said[-1])

    def alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, request: dict[str, object], files: dict[str, bytes]) -> Reply:
        header = request | {"folder": str(Path.cwd()), "files": {name: len(data) for name, data in files.items()}}
        with suppress(OSError):
            self._requests.writelines([json.dumps(header).encode(), b"\n", *files.values()])
            self._requests.flush()
        for line in self._replies:
            if line.startswith(b'{"status":'):
                reply = json.loads(line)
                written = {name: self._replies.read(size) for name, size in reply["files"].items()}
                return Reply(reply["status"], reply["results"], reply["messages"], written)
            # Java prints some of its own complaints here.
            self._said.append(line.decode(errors="replace"))
        status = self._process.wait()
        self._relay.join()
        said = "".join(self._said).strip()
        old = "Java 17 or later is needed. " if "UnsupportedClassVersionError" in said else ""
        raise Error(f"{old}The Java process ended with the status {status}. {said}".strip())

    def stop(self) -> None:
        with suppress(OSError):
            self._requests.close()
        # That cancels the work in hand, and lets a solver end the program that it started.
        self._process.terminate()
        self._replies.close()
        try:
            self._process.wait(5)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()


_lock = threading.Lock()
_worker: Worker | None = None
_inherited: list[Worker | None] = []


def ask(request: dict[str, object], files: dict[str, bytes], plugins: str | None) -> Reply:
    """Threads take turns. After any interruption the next call gets a new worker, as a reply may be half read."""
    global _worker
    with _lock:
        if _worker is not None and (not _worker.alive() or _worker.plugins != plugins):
            close()
        worker = _worker = _worker or Worker(plugins)
        try:
            return worker.ask(request, files)
        except BaseException:
            close()
            raise


@atexit.register
def close() -> None:
    """Ends the Java process and frees its memory. The next call starts another."""
    global _worker
    worker, _worker = _worker, None
    if worker is not None:
        worker.stop()


def _forget() -> None:
    # A forked child needs a worker of its own. The parent's is kept, as closing its pipes could block on their locks.
    global _lock, _worker
    _inherited.append(_worker)
    _lock, _worker = threading.Lock(), None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget)
