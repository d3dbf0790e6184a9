"""The program as a child process."""

from __future__ import annotations

import json
import logging
import os
import re
import shutil
import subprocess
import weakref
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ._errors import AmoebaError, InputError, warn
from ._scratch import Scratch

BUNDLED = Path(__file__).parent / "bin" / ("amoeba.exe" if os.name == "nt" else "amoeba")
_LONGEST_COMMAND = 8000  # characters; Windows allows 32,767, quotes included
_BAD_INPUT = 2


def parse_json(text: str | bytes) -> Any:
    return json.loads(text, parse_int=lambda digits: -0.0 if digits == "-0" else int(digits))


class Program:
    """A running command. It ends with this object, and with this process however that dies."""

    def __init__(self, arguments: list[str]) -> None:
        program = str(BUNDLED) if BUNDLED.exists() else shutil.which("amoeba")
        if program is None:
            raise AmoebaError("the program amoeba is neither in the package nor on the PATH; run pip install ./python")
        self._scratch = Scratch()
        if sum(map(len, arguments)) > _LONGEST_COMMAND:
            listing = self._scratch.path / "arguments.json"
            listing.write_text(json.dumps(arguments))
            arguments = [f"@{listing}"]
        # A file, since a pipe that nobody reads would fill.
        with open(self._scratch.path / "messages", "wb") as messages:
            # In a group of its own it misses a Ctrl-C that was meant for other work.
            self.process = subprocess.Popen(
                [program, "child", str(os.getpid()), *arguments],
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=messages,
                start_new_session=True, creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
        self.stop = weakref.finalize(self, _stop, self.process, os.getpid())

    def messages(self) -> list[str]:
        text = (self._scratch.path / "messages").read_text(encoding="utf-8", errors="replace")
        return [message.strip() for message in re.split("^amoeba: ", text, flags=re.MULTILINE) if message.strip()]

    def relay(self) -> None:
        """Pass on the warnings, and log the other messages."""
        for message in self.messages():
            if message.startswith("warning: "):
                warn(message.removeprefix("warning: "))
            else:
                logging.getLogger("amoeba").info("%s", message)

    def failure(self) -> AmoebaError:
        status = self.process.wait()
        messages = self.messages()
        if status == _BAD_INPUT and messages:
            return InputError(messages[-1])
        if status != 1:
            messages.append(f"the program ended with status {status}")
        return AmoebaError("\n".join(messages[-10:]))


def _stop(process: subprocess.Popen[bytes], owner: int) -> None:
    if os.getpid() != owner:  # a fork of it
        return
    try:
        process.terminate()  # A recorded run saves a checkpoint.
        process.wait(2)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
        for pipe in filter(None, (process.stdin, process.stdout)):
            try:
                pipe.close()
            except OSError:  # A request was still unsent.
                pass


def call(arguments: list[str], watch: Callable[[Program], None] = lambda _: None) -> bytes:
    """Run a command to its end and return its output. `watch` is called five times a second."""
    program = Program(arguments)
    try:
        while True:
            try:
                output, _ = program.process.communicate(timeout=0.2)
                break
            except subprocess.TimeoutExpired:
                watch(program)
        if program.process.returncode != 0:
            raise program.failure()
        program.relay()
        return output
    finally:
        program.stop()
