"""The forms in which a polynomial goes to the compiled module. All are exact, and pickle."""

from typing import NamedTuple, TypeAlias

# The bytes of a complex128 array, or a list as text.
Numbers: TypeAlias = bytes | str


class How(NamedTuple):
    """The keywords that say how a polynomial is read."""

    ascending: bool = False
    basis: str = "monomial"
    as_f64: bool = False
    poles: bool = False
    matrix: bool = False

    def refuse(self, form: str, *allowed: str) -> None:
        """Raises if a keyword was set that this form of input would ignore."""
        for name, default in self._field_defaults.items():
            if name not in allowed and getattr(self, name) != default:
                raise ValueError(f"the keyword {name} does not apply to {form}; leave it out")


PLAIN = How()


class Doubles(NamedTuple):
    descending: bytes


class Text(NamedTuple):
    text: str
    how: How
    # The reader's notes on a text that was written here would only puzzle the user.
    has_notes: bool = True


class Series(NamedTuple):
    family: str
    coefficients: Numbers
    # Those of the domain, then those of the window.
    ends: Numbers


class Matrix(NamedTuple):
    size: int
    # The row and the column of each entry, as 64-bit integers.
    places: bytes
    entries: Numbers


Source: TypeAlias = Doubles | Text | Series | Matrix
