"""Results, and the folders that hold them."""

from __future__ import annotations

import os
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._arguments import PathName
from ._errors import AmoebaError, InputError, warn
from ._program import call, parse_json
from ._scratch import Scratch

_NEWEST_FORMATS = {"recording.json": 3, "sweep.json": 4, "fit.json": 1}


def read_table(path: Path) -> pd.DataFrame:
    # The default parser can be wrong in the last digits, and takes words such as "NA" for gaps.
    return pd.read_csv(path, float_precision="round_trip", keep_default_na=False, na_values=[""], low_memory=False)


class Figure(bytes):
    """The bytes of a PNG file, which a notebook shows."""

    def _repr_png_(self) -> bytes:
        return bytes(self)

    def __repr__(self) -> str:
        return f"<Figure: a PNG of {len(self)} bytes>"


def read_figures(folder: Path) -> dict[str, Figure]:
    paths = sorted(folder.rglob("*.png"))
    return {path.relative_to(folder).with_suffix("").as_posix(): Figure(path.read_bytes()) for path in paths}


class Result:
    """The keys of the program's JSON are attributes, and so is each table whose name is not such a key."""

    def __init__(self, summary: dict[str, Any], folder: os.PathLike[str] | None = None) -> None:
        self.summary = summary
        self._folder = folder
        self._identity = self._identify()

    def _identify(self) -> list[bytes]:
        return [path.read_bytes() for path in _manifests(self.folder)] if self.folder else []

    def _check_folder(self) -> None:
        """Files are read when first needed, and by then may be another run's."""
        if self._identify() != self._identity:
            raise AmoebaError(f"{self.folder} has changed since this result was made; load it again")

    @property
    def folder(self) -> Path | None:
        """Where the files are. Unless `out` named it, it is deleted with this object."""
        return None if self._folder is None else Path(self._folder)

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Each CSV file of the folder, by its name without .csv."""
        self._check_folder()
        return {name: read_table(path) for name, path in self._table_files().items()}

    @cached_property
    def tracks(self) -> dict[str, pd.DataFrame]:
        """The paths that a sweep kept, by "GROUP-REPLICATE"."""
        self._check_folder()
        return {name: read_table(path) for name, path in self._table_files("tracks/").items()}

    @cached_property
    def fields(self) -> list[dict[str, NDArray[Any]]]:
        """A run's snapshots, each a dict of arrays. If it saved none, it is replayed for its start and end,
        which have no fields if another version of amoeba computed it."""
        self._check_folder()
        if not (self.folder and (self.folder / "recording.json").exists()):
            return []
        if (self.folder / "fields.csv").exists():
            return [_read_arrays(self.folder / name) for name in read_table(self.folder / "fields.csv")["file"]]
        scratch = Scratch()
        call(["export", "--every=1e9", f"--out={scratch.path}", str(self.folder)])
        return [_read_arrays(path) for path in sorted(scratch.path.glob("frames/snapshot_*.npz"))]

    @cached_property
    def figures(self) -> dict[str, Figure]:
        """The program's figures by name, drawn when first asked for."""
        self._check_folder()
        return self._draw()

    def _draw(self) -> dict[str, Figure]:
        if self.folder is None:
            return {}
        if not _manifests(self.folder) or (self.folder / "fit.json").exists():
            return read_figures(self.folder)
        scratch = Scratch()
        call(["plot", "--format=png", "--dpi=130", f"--out={scratch.path}", str(self.folder)])
        return read_figures(scratch.path)

    def _repr_png_(self) -> bytes | None:
        names = [name for name in ("trajectories", "summary", "summary-1", *self.figures) if name in self.figures]
        return bytes(self.figures[names[0]]) if names else None

    def _table_files(self, within: str = "") -> dict[str, Path]:
        return {path.stem: path for path in sorted(self.folder.glob(within + "*.csv"))} if self.folder else {}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name == "summary":  # Pickle asks before there is any state.
            raise AttributeError(name)
        if name in self.summary:
            return self.summary[name]
        if name in self._table_files():
            return self.tables[name]
        raise AttributeError(f"the result has no {name}; it has {', '.join([*self.summary, *self._table_files()])}")

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self.summary, *self._table_files()})

    def __repr__(self) -> str:
        scalars = [f"{key}={value!r}" for key, value in self.summary.items() if isinstance(value, (str, int, float))]
        return f"Result({', '.join([*scalars, f'tables={list(self._table_files())}'])})"


def _read_arrays(path: Path) -> dict[str, NDArray[Any]]:
    with np.load(path) as archive:
        return dict(archive)


def _manifests(folder: Path) -> list[Path]:
    return [folder / name for name in _NEWEST_FORMATS if (folder / name).exists()]


def _read_json(path: Path) -> dict[str, Any]:
    try:
        return dict(parse_json(path.read_bytes()))
    except (TypeError, ValueError) as error:
        raise InputError(f"{path} is damaged: {error}") from None


def load(folder: PathName) -> Result:
    """Open the folder of a run, a sweep or a fit, or any other in which the program left tables."""
    path = Path(folder).resolve()
    manifests = _manifests(path)
    if not manifests and not any(path.glob("*.csv")):
        raise InputError(f"{folder} is not the folder of a run or a sweep; out= or --out makes one")
    for manifest in manifests:
        if _read_json(manifest).get("format", 0) > _NEWEST_FORMATS[manifest.name]:
            raise InputError(f"{folder} was written by a later amoeba; upgrade to open it")
    summaries = [file for file in (path / "summary.json", path / "fit.json") if file.exists()]
    if manifests and not summaries and not (path / "runs.csv").exists():
        warn(f"{folder} is unfinished; the command that began it continues it")
    summary = _read_json(summaries[0]) if summaries else {}
    if manifests and manifests[0].name == "sweep.json":
        summary["warnings"] = _read_json(manifests[0]).get("warnings", [])
    if manifests and manifests[0].name != "fit.json":
        for message in summary.get("warnings", []):
            warn(message)
    return Result({key: value for key, value in summary.items() if key not in ("format", "version", "method")}, path)
