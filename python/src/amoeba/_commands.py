"""run, sweep and swim: each calls the command of its name."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from numpy.typing import ArrayLike

from ._arguments import PathName, Settings, axis, flags, scenario
from ._errors import InputError, warn
from ._film import write_film
from ._program import call, parse_json
from ._progress import Bar
from ._result import Figure, Result, read_figures, read_table
from ._scratch import Scratch


def _folder(out: PathName | None) -> os.PathLike[str]:
    if out is None:
        return Scratch()
    if out == "":
        raise InputError("out needs the name of a folder")
    return Path(out).resolve()


def run(settings: Settings = None, file: Settings = None, *, out: PathName | None = None, **options: object) -> Result:
    """Simulate one hunt from a dict of keys, a scenario file, or both in either order.

    `out` keeps the run in that folder. Other options are the flags of `amoeba run`, such as fields=10.
    """
    folder = _folder(out)
    output = call(["run", *flags({**options, "out": folder, "json": True}), *scenario(settings, file)])
    return Result(parse_json(output), folder)


def sweep(
    settings: Settings = None, file: Settings = None, *,
    vary: Mapping[str, Iterable[object]] | None = None, replicates: int | None = None,
    out: PathName | None = None, progress: bool = True, **options: object,
) -> pd.DataFrame:
    """Run many hunts for each combination of the values in `vary`, and return a row for each hunt.

    `out` keeps the sweep in that folder, to resume it or to `load` its other tables. Other options are
    the flags of `amoeba sweep`, such as workers=2 or sample={"signal.diffusion": (0.5, 2)}.
    """
    if options.get("detach") or options.get("dry_run"):
        raise InputError("detach and dry_run give no runs to return; use the command line for them")
    if out is None and (options.get("slurm") or options.get("tracks")):
        raise InputError("slurm and tracks need a folder that lasts; name one with out=")
    if not isinstance(vary, (Mapping, type(None))):
        raise InputError('vary must be a dict, such as {"signal.diffusion": [0.5, 1]}')
    folder = _folder(out)
    arguments = [
        "sweep", *flags({**options, "replicates": replicates, "out": folder}),
        *(axis(key, values) for key, values in (vary or {}).items()), *scenario(settings, file),
    ]
    bar = Bar(Path(folder))
    try:
        call(arguments, bar.watch if progress else lambda _: None)
        runs = read_table(Path(folder, "runs.csv"))
        runs.attrs["warnings"] = parse_json(Path(folder, "sweep.json").read_bytes()).get("warnings", [])
        if progress:
            bar.show(len(runs), len(runs))
        return runs
    finally:
        bar.close()


class _Swim(Result):
    def __init__(
        self, summary: dict[str, Any], out: Path | None, options: list[str], source: os.PathLike[str], name: str,
    ) -> None:
        super().__init__(summary, out)
        self._options, self._source, self._name = options, source, name

    def _draw(self) -> dict[str, Figure]:
        if self.folder:
            return read_figures(self.folder)
        scratch = Scratch()
        call(["swim", *self._options, f"--out={scratch.path}", str(Path(self._source, self._name))])
        return read_figures(scratch.path)


def swim(film: PathName | Iterable[ArrayLike], *, out: PathName | None = None, **options: object) -> Result:
    """Predict how a filmed cell would swim.

    The film is an array of masks (frames, height, width), a list of outlines that are each (points, 2),
    or a path. The options are the flags of `amoeba swim`, such as pixel_size="0.3 um".
    """
    source: os.PathLike[str]
    if isinstance(film, (str, os.PathLike)):
        source, name = Path(film).resolve(), ""
    else:
        source = Scratch()
        name = write_film(film, source.path)
    folder = None if out is None else Path(_folder(out))
    summary = parse_json(call(["swim", *flags({**options, "out": folder, "json": True}), str(Path(source, name))]))
    for cell in summary.get("cells", [summary]):
        for message in [cell["error"]] if cell.get("error") else cell.get("warnings") or []:
            warn(f"cell {cell['cell']}: {message}" if "cells" in summary else message)
    return _Swim(summary, folder, flags(options), source, name)
