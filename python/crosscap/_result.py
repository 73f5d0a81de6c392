"""What was proved about a knot or link."""

import contextlib
import dataclasses
import html
from collections.abc import Mapping
from typing import Literal, NamedTuple, Optional, cast

from . import _child
from ._child import Message
from ._errors import Error, in_pythons_words
from ._regina import Home, ReginaObject

Status = Literal["exact", "pair", "timeout", "skipped", "error"]


class Corner(NamedTuple):
    """A spanning surface at a local minimum of the least 1-χ, as a function of the boundary slope."""

    slope: int
    value: int  # 1-χ
    orientable: bool
    surface: Optional[tuple[int, ...]]  # in standard coordinates, or None for a state surface
    state: Optional[str]  # a smoothing, A or B, for each crossing


@dataclasses.dataclass(frozen=True, repr=False)
class Result:
    """A row of results. Its fields are the columns of `crosscap run`, and become those of a DataFrame.

    An empty cell is None. The evidence, which no table wants, is in the properties.
    """

    name: str
    crosscap: Optional[int]  # None when only bounds are proved
    lower: Optional[int]
    upper: Optional[int]
    status: Status
    method: Optional[str]
    basis: Optional[str]
    tetrahedra: Optional[int]
    triangulation: Optional[str]
    meridian: Optional[str]
    euler: Optional[int]
    orientable: Optional[bool]
    slope: Optional[int]
    note: Optional[str]
    read_as: Optional[str]
    evidence: dataclasses.InitVar[Mapping[str, object]] = cast(Mapping[str, object], None)

    def __post_init__(self, evidence: Optional[Mapping[str, object]]) -> None:
        self._evidence: Mapping[str, object]
        object.__setattr__(self, "_evidence", evidence or {})

    @property
    def components(self) -> Optional[int]:
        """The number of components. It is a column if the result is of `link`, or of `run` with `links=True`."""
        return cast(Optional[int], self._evidence.get("components"))

    @property
    def unoriented_genus(self) -> Optional[int]:
        """The least first Betti number of a connected spanning surface, orientable or not.

        It is None when only bounds are proved. It is a column when `components` is.
        """
        return _exact_genus(self._evidence)

    @property
    def unoriented_genus_lower(self) -> Optional[int]:
        """The proved lower bound on `unoriented_genus`."""
        return cast(Optional[int], self._evidence.get("unoriented_genus_lower"))

    @property
    def unoriented_genus_upper(self) -> Optional[int]:
        """The proved upper bound on `unoriented_genus`."""
        return cast(Optional[int], self._evidence.get("unoriented_genus_upper"))

    @property
    def explanation(self) -> str:
        """Both bounds in prose, as `crosscap knot` prints them."""
        return cast(str, self._evidence.get("explanation") or f"{self.name}: {self.status}: {self.note}\n")

    @property
    def certificate(self) -> Optional[str]:
        """The proof of an exact value as JSON text, if `certificate=True` asked for one."""
        return cast(Optional[str], self._evidence.get("certificate"))

    @property
    def verified(self) -> bool:
        """Whether the independent checker has accepted a proof of the value, as `verify=True` asks."""
        return bool(self._evidence.get("verified"))

    @property
    def seconds(self) -> float:
        """The time that the work took."""
        return cast(float, self._evidence.get("seconds", 0.0))

    @property
    def surface(self) -> Optional[tuple[int, ...]]:
        """The best surface in standard coordinates, on `triangulation` as that signature labels it.

        It is None if the best surface is a state surface, which `method="search"` avoids, and for
        a composite or split link that was settled by its summands.
        """
        vector = cast(Optional[list[int]], self._evidence.get("surface"))
        return None if vector is None else tuple(vector)

    @property
    def slopes(self) -> Optional[str]:
        """The corners as text, such as "-4:2 0:2 4:2", with a ? for each stretch that is not proved.

        It is a column if `slopes=True` asked for it, and None if not.
        """
        return None

    @property
    def corners(self) -> tuple[Corner, ...]:
        """The corners of `slopes`, each with its surface."""
        return tuple(
            Corner(c["slope"], c["value"], c["orientable"], c["surface"] and tuple(c["surface"]), c.get("state"))
            for c in cast(list[Message], self._evidence.get("corners", [])))

    @property
    def crosscap_slopes(self) -> Optional[tuple[int, ...]]:
        """The slopes at which the crosscap number is reached: all of them, unless `slopes` has a ?."""
        slopes = cast(Optional[list[int]], self._evidence.get("crosscap_slopes"))
        return None if slopes is None else tuple(slopes)

    @property
    def either_hand(self) -> bool:
        """Whether `slope` and `slopes` may be the mirror image's, because the input does not fix the handedness."""
        return bool(self._evidence.get("either_hand"))

    def to_regina(self) -> ReginaObject:
        """Returns `surface` as a NormalSurface of Regina's."""
        if self.surface is None or self.triangulation is None:
            raise ValueError(f'{self.name} has no normal surface: compute it with method="search"')
        return Home(self.triangulation).surface("standard", self.surface)

    def svg(self) -> str:
        """Draws the diagram with its best state surface."""
        picture = cast(Optional[Message], self._evidence.get("picture"))
        if picture is None:
            raise ValueError(f"{self.name} has no diagram to draw")
        return cast(str, _child.current().call("picture", picture)["svg"])

    def __repr__(self) -> str:
        if self.status == "error":
            return f"<Result {self.name}: error: {self.note}>"
        text = f"crosscap number {_bounds(self.lower, self.upper)}"
        if self.components is not None and self.components > 1:
            text += f", unoriented genus {_bounds(self.unoriented_genus_lower, self.unoriented_genus_upper)}"
        if self.status != "exact":
            text += f" ({self.status})"
        return f"<Result {self.name}: {text}>"

    def _repr_html_(self) -> str:
        picture = ""
        with contextlib.suppress(ValueError, Error):  # there is no diagram, or one too large to draw
            svg = self.svg()
            picture = f'<div style="max-width:30em">{svg[svg.index("<svg"):]}</div>'
        return f'<pre style="white-space:pre-wrap">{html.escape(self.explanation)}</pre>{picture}'


@dataclasses.dataclass(frozen=True, repr=False)
class ResultWithSlopes(Result):
    """A result that has `slopes` among its columns."""

    slopes: Optional[str] = None


@dataclasses.dataclass(frozen=True, repr=False)
class LinkResult(Result):
    """A result that has `components` and `unoriented_genus` among its columns."""

    components: Optional[int] = None
    unoriented_genus: Optional[int] = None


@dataclasses.dataclass(frozen=True, repr=False)
class LinkResultWithSlopes(LinkResult):
    """That of a knot whose slopes were asked for, where it might have been a link."""

    slopes: Optional[str] = None


def _bounds(lower: Optional[int], upper: Optional[int]) -> str:
    if upper is None:
        return f"at least {lower}"
    return str(lower) if lower == upper else f"from {lower} to {upper}"


def _exact_genus(evidence: Mapping[str, object]) -> Optional[int]:
    lower = cast(Optional[int], evidence.get("unoriented_genus_lower"))
    return lower if lower == evidence.get("unoriented_genus_upper") else None


_COLUMNS = [field.name for field in dataclasses.fields(Result)]
_CLASSES: dict[tuple[bool, bool], type[Result]] = {  # by whether there are the columns of links, and of slopes
    (False, False): Result, (False, True): ResultWithSlopes,
    (True, False): LinkResult, (True, True): LinkResultWithSlopes,
}


def of_reply(reply: Message, links: bool) -> Result:
    cells: Message = {column: None if (cell := reply.pop(column, None)) == "" else cell for column in _COLUMNS}
    cells["note"] = cells["note"] and in_pythons_words(cells["note"])
    cells["name"] = cells["name"] or ""
    cells["crosscap"] = cells["lower"] if cells["lower"] == cells["upper"] else None
    if links:
        cells["components"], cells["unoriented_genus"] = reply.get("components"), _exact_genus(reply)
    if "slopes" in reply:
        cells["slopes"] = reply.pop("slopes")
    return _CLASSES[links, "slopes" in cells](**cells, evidence=reply)
