"""The units that people type after a number, by dimension, in English, Russian and Ukrainian."""

import math
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

_INCH = 0.0254
_FOOT = 12 * _INCH
_POUND = 0.45359237
_US_GALLON = 231 * _INCH**3
# Units are defined by standard gravity, whatever g the calculations use.
_KILOGRAM_FORCE = 9.80665

_IGNORED = str.maketrans("", "", " .^*·")
# Milli to a physicist, but mega with a slip of the shift key to most who type them.
_AMBIGUOUS = frozenset({"mPa", "мПа", "mW", "мВт"})


def _spelling(unit: str) -> str:
    """One spelling for ``m³/s``, ``m^3/s`` and ``M3 / s``."""
    plain = unicodedata.normalize("NFKC", unit.replace("º", "°").replace("˚", "°"))
    return plain.translate(_IGNORED).casefold()


@dataclass(frozen=True, eq=False)
class Dimension:
    """What a number measures. ``factors`` maps spellings, split by ``|``, to their size in ``symbol``."""

    name: str
    symbol: str
    factors: Mapping[str, float]
    zeros: Mapping[str, float] = field(default_factory=dict)

    @cached_property
    def _scales(self) -> dict[str, tuple[float, float]]:
        return {
            _spelling(unit): (factor, self.zeros.get(units, 0.0))
            for units, factor in self.factors.items()
            for unit in units.split("|")
        }

    def has(self, unit: str) -> bool:
        return _spelling(unit) in self._scales and unit not in _AMBIGUOUS

    def to_base(self, number: float, unit: str) -> float:
        factor, zero = self._scales[_spelling(unit)]
        return (number - zero) * factor

    def from_base(self, number: float, unit: str) -> float:
        factor, zero = self._scales[_spelling(unit)]
        return number / factor + zero

    @property
    def examples(self) -> str:
        return ", ".join(units.split("|")[0] for units in self.factors)


def _rates(amounts: Mapping[str, float]) -> dict[str, float]:
    periods = {"s|sec|с|сек": 1, "min|мин|хв": 60, "h|hr|ч|час|год": 3600, "d|day|сут|добу|доба": 86400}
    return {
        "|".join(f"{a}/{p}" for a in amount.split("|") for p in period.split("|")): size / seconds
        for amount, size in amounts.items()
        for period, seconds in periods.items()
    }


NUMBER = Dimension("number", "", {})
FRACTION = Dimension("fraction", "", {"%": 0.01, "‰": 0.001})
LENGTH = Dimension(
    "length",
    "m",
    {
        "m|м": 1.0,
        "mm|мм": 1e-3,
        "cm|см": 1e-2,
        "dm|дм": 0.1,
        "km|км": 1e3,
        "µm|um|мкм": 1e-6,
        'in|inch|inches|"|″|дюйм|дюйма|дюймов|дюйми|дюймів': _INCH,
        "ft|foot|feet|фут": _FOOT,
    },
)
FLOW = Dimension(
    "flow",
    "m³/s",
    {
        **_rates({"m³|м³": 1.0, "L|л|dm³|дм³": 1e-3}),
        "cm³/s|см³/с": 1e-6,
        "ft³/s|cfs": _FOOT**3,
        "gpm|US gpm": _US_GALLON / 60,
    },
)
VELOCITY = Dimension(
    "velocity",
    "m/s",
    {"m/s|м/с|м/сек": 1.0, "cm/s|см/с": 1e-2, "mm/s|мм/с": 1e-3, "km/h|км/ч|км/год": 1 / 3.6, "ft/s|fps": _FOOT},
)
PRESSURE = Dimension(
    "pressure",
    "Pa",
    {
        "Pa|Па|N/m²|Н/м²": 1.0,
        "hPa|гПа|mbar|мбар": 1e2,
        "kPa|кПа": 1e3,
        "MPa|МПа": 1e6,
        "bar|bara|бар": 1e5,
        "atm|атм": 101325.0,
        "kgf/cm²|кгс/см²|at|ат|ата": _KILOGRAM_FORCE * 1e4,
        "psi|psia": _POUND * _KILOGRAM_FORCE / _INCH**2,
        "mmHg|мм рт. ст.": 133.322387415,
        "mH2O|м вод. ст.": _KILOGRAM_FORCE * 1e3,
        "mmH2O|мм вод. ст.": _KILOGRAM_FORCE,
    },
)
DENSITY = Dimension(
    "density",
    "kg/m³",
    {"kg/m³|кг/м³": 1.0, "g/cm³|г/см³|kg/L|кг/л|t/m³|т/м³": 1e3, "lb/ft³": _POUND / _FOOT**3},
)
VISCOSITY = Dimension(
    "viscosity",
    "m²/s",
    {"m²/s|м²/с": 1.0, "cSt|сСт|mm²/s|мм²/с": 1e-6, "St|Ст|cm²/s|см²/с": 1e-4, "ft²/s": _FOOT**2},
)
DYNAMIC_VISCOSITY = Dimension(
    "dynamic_viscosity", "Pa·s", {"Pa·s|Па·с": 1.0, "cP|сП|сПз|mPa·s|мПа·с": 1e-3, "P|П|Пз": 0.1}
)
MASS_FLOW = Dimension("mass_flow", "kg/s", _rates({"kg|кг": 1.0, "t|т": 1e3}))
AREA = Dimension("area", "m²", {"m²|м²": 1.0, "dm²|дм²": 1e-2, "cm²|см²": 1e-4, "mm²|мм²": 1e-6, "ft²": _FOOT**2})
VOLUME = Dimension("volume", "m³", {"m³|м³": 1.0, "L|л|dm³|дм³": 1e-3, "cm³|см³": 1e-6, "ft³": _FOOT**3})
FORCE = Dimension("force", "N", {"N|Н": 1.0, "kN|кН": 1e3, "kgf|кгс": _KILOGRAM_FORCE, "tf|тс": 1e3 * _KILOGRAM_FORCE})
HOURS = Dimension("hours", "h", {"h|hr|ч|час|год": 1.0, "min|мин|хв": 1 / 60, "day|days|сут|доба|діб": 24.0})
POWER = Dimension("power", "W", {"W|Вт": 1.0, "kW|кВт": 1e3, "MW|МВт": 1e6})
TEMPERATURE = Dimension(
    "temperature",
    "°C",
    {"°C|°С|C|С|degC|°": 1.0, "K|К": 1.0, "°F|F|degF": 5 / 9},
    zeros={"K|К": 273.15, "°F|F|degF": 32.0},
)
ROTATION = Dimension("rotation", "rpm", {"rpm|1/min|об/мин|об/хв": 1.0, "rps|об/с": 60.0})

DIMENSIONS = (
    FRACTION,
    LENGTH,
    AREA,
    VOLUME,
    FORCE,
    FLOW,
    MASS_FLOW,
    VELOCITY,
    PRESSURE,
    DENSITY,
    VISCOSITY,
    DYNAMIC_VISCOSITY,
    POWER,
    TEMPERATURE,
    ROTATION,
    HOURS,
)

# Outside DIMENSIONS, because a bare ° is also typed for °C.
ANGLE = Dimension("angle", "°", {"°|deg|град": 1.0, "rad|рад": 180 / math.pi})
SETTING = Dimension("setting", "", {"%": 0.01, "°|deg|град": 1.0})


def plain(symbol: str) -> Dimension:
    """A dimension that is typed as a bare number."""
    return Dimension("number", symbol, {})
