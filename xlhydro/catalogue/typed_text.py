"""Numbers as people type them: with a decimal comma, grouped digits, a power of ten or a unit."""

import math
import re

from xlhydro.errors import UNREADABLE, HydraulicsError
from xlhydro.locales import message
from xlhydro.units import DIMENSIONS, Dimension

_PLAIN = str.maketrans({"\u2212": "-", "\u2013": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'"})
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ *
    (?P<digits>[.,]?[0-9](?:[0-9.,]|[ '](?=[0-9]{3}(?![0-9])))*)
    (?: [eEеЕ](?P<exponent>[-+]?[0-9]+)
      | \ *[·⋅×*xх]\ *10(?P<power>\^[-+]?[0-9]+|[⁻⁺]?[⁰¹²³⁴-⁹]+) )?
    \ *(?P<unit>.*)""",
    re.VERBOSE,
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?P<mark>[.,' ])[0-9]{3}(?:(?P=mark)[0-9]{3})*")
_ONE_GROUP = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


def _unreadable(key: str, **details: object) -> HydraulicsError:
    return HydraulicsError(message(f"errors.{key}", **details), UNREADABLE)


def _without_grouping(digits: str) -> str | None:
    """The digits as Python writes them, or nothing if their marks fit no convention."""
    last = max(digits.rfind("."), digits.rfind(","))
    has_fraction = last >= 0 and digits.count(digits[last]) == 1
    whole, fraction = (digits[:last], digits[last + 1 :]) if has_fraction else (digits, "")
    if _GROUPED.fullmatch(whole):
        whole = re.sub("[^0-9]", "", whole)
    return f"{whole}.{fraction}" if (whole + fraction).isdigit() else None


def split_number(text: str, doubtful_marks: str = ",") -> tuple[float, str] | None:
    """A number and whatever follows it, or nothing if the text does not start with one.

    One of ``doubtful_marks`` before exactly three digits, as in ``1,200``, is refused as ambiguous.
    """
    match = _NUMBER.fullmatch(text.translate(_PLAIN).strip())
    digits = match and _without_grouping(match["digits"])
    if not match or not digits:
        return None
    exponent = (match["exponent"] or match["power"] or "").lstrip("^").translate(_SUPERSCRIPTS)
    typed = match["digits"]
    if not exponent and _ONE_GROUP.fullmatch(typed) and typed[-4] in doubtful_marks:
        decimal = typed[:-4] + ("." if typed[-4] == "," else ",") + typed[-3:]
        raise _unreadable("ambiguous", whole=typed[:-4] + typed[-3:], decimal=decimal)
    number = float(f"{match['sign']}{digits}e{exponent or 0}")
    return (number, match["unit"]) if math.isfinite(number) else None


def convert(number: float, unit: str, dimension: Dimension) -> float:
    """A number with a unit, in the dimension's base unit."""
    if dimension.has(unit):
        return dimension.to_base(number, unit)
    wanted = message(f"names.dimensions.{dimension.name}")
    if other := next((other for other in DIMENSIONS if other.has(unit)), None):
        raise _unreadable("wrong_dimension", unit=unit, found=message(f"names.dimensions.{other.name}"), wanted=wanted)
    if not dimension.factors:
        raise _unreadable("not_a_number")
    raise _unreadable("unknown_unit", unit=unit, wanted=wanted, known=dimension.examples)


def convert_to(wanted: str, number: float, unit: str, dimension: Dimension) -> float:
    """Rounded, so that 0.15 m is the 150 mm of a table."""
    return float(f"{dimension.from_base(convert(number, unit, dimension), wanted):.14g}")


def read_number(text: str, dimension: Dimension, assumed: str = "") -> float:
    """Typed text in the dimension's base unit. Text with no unit is in that one too, unless another is ``assumed``."""
    split = split_number(text)
    if split is None:
        raise _unreadable("not_a_number")
    number, unit = split[0], split[1] or assumed
    return convert(number, unit, dimension) if unit else number
