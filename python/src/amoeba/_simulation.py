"""A hunt steered stroke by stroke, through `amoeba serve`."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, SupportsFloat

import numpy as np
from numpy.typing import NDArray

from ._arguments import Settings, scenario
from ._errors import AmoebaError, InputError
from ._program import Program, parse_json
from ._result import Result

_PROTOCOL = 1


@dataclass(frozen=True, eq=False)
class Senses:
    """What a cell senses between two strokes. Angles are in degrees, anticlockwise from +x."""

    time: float
    done: bool  # whether the hunt has ended
    caught: int  # bacteria, by all cells so far
    threshold: float  # receptors.threshold, for a rule to use as it likes
    position: NDArray[np.float64]
    heading: float  # of the last stroke
    bound: NDArray[np.float64]  # the fraction of bound receptors at each site
    angles: NDArray[np.float64]  # the direction of each site
    others: tuple[Senses, ...]  # the first cell's has those of cell.others


def _senses(hunt: dict[str, Any], cell: dict[str, Any], *others: dict[str, Any]) -> Senses:
    return Senses(
        float(hunt["time"]), hunt["done"], hunt["caught"], float(hunt["threshold"]),
        np.array(cell["position"], float), float(cell["heading"]),
        np.array(cell["bound"], float), np.array(cell["angles"], float),
        tuple(_senses(hunt, other) for other in others))


class Simulation:
    """A hunt in which you choose each stroke's heading. It takes settings as `run` does.

        with amoeba.Simulation({"seed": 7}) as hunt:
            while not hunt.done:
                hunt.step(heading=hunt.senses.angles[hunt.senses.bound.argmax()])
    """

    senses: Senses

    def __init__(self, settings: Settings = None, file: Settings = None) -> None:
        self._program = Program(["serve", *scenario(settings, file)])
        self._final: Result | None = None
        try:
            self._sense(self._ask(b""))
            self._program.relay()
        except BaseException:
            self.close()
            raise

    @property
    def done(self) -> bool:
        """Whether the hunt has ended."""
        return self.senses.done

    def step(self, heading: SupportsFloat | Iterable[SupportsFloat]) -> Senses:
        """Run one stroke along exactly this heading, in degrees. Several cells need one each."""
        try:
            given = heading.tolist() if isinstance(heading, np.ndarray) else heading
            listed = isinstance(given, Iterable) and not isinstance(given, (str, bytes))
            headings = list(given) if listed else [given]
            if not all(map(math.isfinite, headings)):
                raise TypeError
        except TypeError:
            raise InputError(f"the heading is {heading!r}; it must be a finite angle in degrees") from None
        self._sense(self._ask(b'{"do":"step","headings":%b}\n' % str([float(h) for h in headings]).encode()))
        if self.done:
            self._final = self.result()
        return self.senses

    def result(self) -> Result:
        """Sum up the hunt so far, with the keys of `run`'s result. That of a finished hunt outlasts `close`."""
        return self._final or Result(self._ask(b'{"do":"result"}\n')["result"])

    def close(self) -> None:
        """End the program."""
        self._program.stop()

    def __enter__(self) -> Simulation:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _sense(self, reply: dict[str, Any]) -> None:
        self.senses = _senses(reply["senses"], *reply["senses"]["cells"])

    def _ask(self, request: bytes) -> dict[str, Any]:
        if not self._program.stop.alive:
            raise AmoebaError("the simulation is closed")
        requests, replies = self._program.process.stdin, self._program.process.stdout
        assert requests and replies
        try:
            try:
                requests.write(request)
                requests.flush()
            except OSError:  # The program has ended, and failure says why.
                pass
            line = replies.readline()
            if not line.endswith(b"\n"):
                raise self._program.failure()
        except BaseException:  # After Ctrl-C, the next request would get this one's reply.
            self.close()
            raise
        reply: dict[str, Any] = parse_json(line)
        if reply["protocol"] != _PROTOCOL:
            raise AmoebaError(f"the program speaks protocol {reply['protocol']}, not {_PROTOCOL}; reinstall amoeba")
        if "error" in reply:
            raise InputError(reply["error"])
        return reply
