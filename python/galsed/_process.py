"""The one `galsed pipe` process. src-main/cli/pipe/frames.ts defines its messages."""

import atexit
import json
import math
import os
import shutil
import struct
import subprocess
import threading
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np


class InputError(ValueError):
    """A fault in a model, a file or an argument. `address` and `file` say where, if anywhere."""

    def __init__(self, message: str, problem: str = "", address: str | None = None, file: str | None = None):
        super().__init__(message)
        self.problem, self.address, self.file = problem or message, address, file


class EngineError(RuntimeError):
    """GalSED could not be started, or ended. The next call starts it again."""


class GalsedWarning(UserWarning):
    """A doubt about a result, or about how a file was read."""


def warn(texts: Iterable[str]) -> None:
    for text in texts:
        warnings.warn(text, GalsedWarning, stacklevel=3)


def _command() -> list[str]:
    """GALSED_COMMAND, or the GalSED from which this package came, or the one on the path."""
    named = os.environ.get("GALSED_COMMAND")
    if named:
        return ["node", named] if named.endswith(".js") else [named]
    here = Path(__file__).resolve().parent
    record = here / "command.json"
    checkout = ["node", str(here.parent.parent / "dist" / "galsed.js")]
    words: list[str] = json.loads(record.read_text()) if record.exists() else checkout
    if Path(words[1] if words[0] == "node" else words[0]).exists():
        return words
    found = shutil.which("galsed")
    if found is None:
        raise EngineError(
            "GalSED is not found: install it, run `npm ci` in its checkout, or set GALSED_COMMAND"
        )
    return [found]


def _encode(message: object) -> bytes:
    arrays: list[bytes] = []

    def plain(value: Any) -> Any:
        if isinstance(value, np.ndarray):
            first = sum(map(len, arrays)) // 8
            arrays.append(value.astype("<f8").tobytes())
            return {"$floats": [first, value.size]}
        if isinstance(value, dict):
            return {key: plain(each) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return [plain(each) for each in value]
        if isinstance(value, np.generic):
            value = value.item()
        if isinstance(value, float) and not math.isfinite(value):
            return {"$number": json.dumps(value)}
        return value

    text, floats = json.dumps(plain(message)).encode(), b"".join(arrays)
    return struct.pack("<II", len(text), len(floats)) + text + floats


def _decode(text: bytes, raw: bytes) -> Any:
    floats = np.frombuffer(bytearray(raw), "<f8")

    def revive(entry: dict[str, Any]) -> Any:
        if "$floats" in entry:
            first, count = entry["$floats"]
            return floats[first : first + count]
        return float(entry["$number"]) if "$number" in entry else entry

    return json.loads(text, object_hook=revive)


_lock = threading.RLock()
_process: "subprocess.Popen[bytes] | None" = None


def close() -> None:
    """Ends the GalSED process. The next call starts another, and every model stays valid."""
    global _process
    with _lock:
        process, _process = _process, None
        if process is not None:
            process.kill()
            process.communicate()


def _forget() -> None:
    """A forked child must not share its parent's pipes."""
    global _lock, _process
    _lock, _process = threading.RLock(), None


atexit.register(close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget)


def _exchange(request: bytes) -> Any:
    global _process
    if _process is None or _process.poll() is not None:
        close()
        _process = subprocess.Popen([*_command(), "pipe"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert _process.stdin and _process.stdout
    _process.stdin.write(request)
    _process.stdin.flush()
    text_size, floats_size = struct.unpack("<II", _process.stdout.read(8))
    body = _process.stdout.read(text_size + floats_size)
    if len(body) < text_size + floats_size:
        raise OSError("it ended in the middle of an answer")
    return _decode(body[:text_size], body[text_size:])


def call(method: str, model: dict[str, str] | None = None, **arguments: object) -> Any:
    """`model` holds a key and a text. The text is sent only to a process that does not know the key."""
    message = {"method": method, **without_none(arguments)}
    with _lock:
        try:
            answer = _exchange(_encode({**message, "model": model and {"key": model["key"]}}))
            if "unknownModel" in answer:
                answer = _exchange(_encode({**message, "model": model}))
        except (OSError, struct.error) as error:
            close()
            raise EngineError(f"GalSED did not answer: {error}") from error
        except KeyboardInterrupt:
            close()  # it is still at work, and its answer would be taken for the next one's
            raise
    if "refusal" in answer:
        raise InputError(**answer["refusal"])
    if "fault" in answer:
        raise EngineError(answer["fault"])
    return answer["result"]


def without_none(entries: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value is not None}
