"""The Java process that answers the calls. It starts with the first, and ends with Python."""

import atexit
import json
import os
import queue
import subprocess
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Generator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, cast

from . import _java
from ._errors import Error


@dataclass(frozen=True)
class Reply:
    status: int
    results: list[str]
    messages: list[str]
    files: dict[str, bytes]


#: Answers the worker's question, given the files that came with it.
Answer = Callable[[dict[str, Any], dict[str, bytes]], bytes]
#: Yields the lines of a stream, each as "result" or "message", and returns the reply.
Talk = Generator[tuple[str, str], None, Reply]


class Worker:
    def __init__(self, plugins: str | None) -> None:
        self.plugins = plugins
        self._said: deque[str] = deque(maxlen=10)
        self._heard: queue.SimpleQueue[tuple[dict[str, Any], list[bytes]] | None] = queue.SimpleQueue()
        self._process = subprocess.Popen(
            [*_java.command(), "worker", *([f"--plugins={plugins}"] if plugins else [])],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=_folder(),
            env=_java.environment(),
            # Ctrl-C at Python's prompt must not end a worker that has nothing to do.
            start_new_session=True,
            # Under an editor with no console, Windows would open one for Java.
            creationflags=sum(
                getattr(subprocess, flag, 0) for flag in ("CREATE_NEW_PROCESS_GROUP", "CREATE_NO_WINDOW")
            ),
        )
        self._requests = cast(IO[bytes], self._process.stdin)
        self._relay = threading.Thread(target=self._relay_progress, daemon=True)
        self._relay.start()
        threading.Thread(target=self._listen, daemon=True).start()

    def _relay_progress(self) -> None:
        with cast(IO[bytes], self._process.stderr) as lines:
            for line in lines:
                self._said.append(line.decode(errors="replace"))
                if not self._requests.closed and sys.stderr is not None:
                    sys.stderr.write(self._said[-1])

    def _listen(self) -> None:
        try:
            with cast(IO[bytes], self._process.stdout) as lines, suppress(json.JSONDecodeError):
                for line in lines:
                    if line.startswith((b'{"status":', b'{"ask":')):
                        message = json.loads(line)
                        self._heard.put((message, [lines.read(size) for size in message["files"].values()]))
                    else:
                        # Java prints some of its own complaints here.
                        self._said.append(line.decode(errors="replace"))
        finally:
            self._heard.put(None)

    def _next(self) -> tuple[dict[str, Any], list[bytes]] | None:
        # On Windows, Ctrl-C interrupts neither a read from a pipe nor a wait without an end.
        while True:
            with suppress(queue.Empty):
                return self._heard.get(timeout=0.1)

    def _send(self, *parts: bytes) -> None:
        with suppress(OSError):
            self._requests.writelines(parts)
            self._requests.flush()

    def alive(self) -> bool:
        return self._process.poll() is None

    def talk(self, request: dict[str, object], files: dict[str, bytes], answer: Answer) -> Talk:
        header = request | {"folder": _folder(), "files": {name: len(data) for name, data in files.items()}}
        self._send(json.dumps(header).encode(), b"\n", *files.values())
        for message, contents in iter(self._next, None):
            sent = dict(zip(message["files"], contents, strict=True))
            if "status" in message:
                return Reply(message["status"], message["results"], message["messages"], sent)
            if "line" in sent:
                self._send(bytes(4))
                yield message["ask"], sent["line"].decode().rstrip()
            else:
                self._send(answer(message, sent))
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
        try:
            self._process.wait(5)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()


def _folder() -> str:
    try:
        return str(Path.cwd())
    except FileNotFoundError:
        return tempfile.gettempdir()


_lock = threading.RLock()
#: A function may make calls of its own while its worker waits, and a stream keeps one, so there can be several.
_idle: list[Worker] = []
_busy: list[Worker] = []
_inherited: list[Worker] = []


def ask(request: dict[str, object], files: dict[str, bytes], plugins: str | None, answer: Answer) -> Reply:
    """Threads take turns."""
    with _lock:
        try:
            raise Error(f"unexpected: {next(talk(request, files, plugins, answer))}")
        except StopIteration as end:
            return cast(Reply, end.value)


def talk(request: dict[str, object], files: dict[str, bytes], plugins: str | None, answer: Answer) -> Talk:
    """After any interruption the next call gets a new worker, as a reply may be half read."""
    with _lock:
        while _idle and (not _idle[-1].alive() or _idle[-1].plugins != plugins):
            _idle.pop().stop()
        worker = _idle.pop() if _idle else Worker(plugins)
        _busy.append(worker)
    try:
        reply = yield from worker.talk(request, files, answer)
    except BaseException:
        worker.stop()
        raise
    finally:
        _busy.remove(worker)
    _idle.append(worker)
    return reply


@atexit.register
def close() -> None:
    """Ends the Java process and frees its memory. The next call starts another."""
    for worker in _idle + _busy:
        worker.stop()


def _forget() -> None:
    # A forked child needs a worker of its own. The parent's is kept, as closing its pipes could block on their locks.
    global _lock, _idle, _busy
    _inherited.extend(_idle + _busy)
    _lock, _idle, _busy = threading.RLock(), [], []


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget)
