"""Pressure as a height of liquid, and the pressure of the air."""

from xlhydro.hydraulics.constants import ATMOSPHERE, G
from xlhydro.hydraulics.registry import worksheet
from xlhydro.hydraulics.water import DEFAULT_DENSITY
from xlhydro.quantities import AbsolutePressure, Altitude, Head, LiquidDensity, Pressure


@worksheet
def pressure_to_head(pressure: Pressure, density: LiquidDensity = DEFAULT_DENSITY) -> Head:
    """A pressure as a height of the liquid.

        h = p / ρg

    >>> round(pressure_to_head("95 kPa", 950), 2)
    10.19
    """
    return pressure / (density * G)


@worksheet
def head_to_pressure(head: Head, density: LiquidDensity = DEFAULT_DENSITY) -> Pressure:
    """The pressure of a height of the liquid.

        p = ρ·g·h

    >>> head_to_pressure(2, 1000)
    19620.0
    """
    return density * G * head


@worksheet
def air_pressure(altitude: Altitude) -> AbsolutePressure:
    """Pressure of the standard atmosphere at a height above sea level.

        p = 101325·(1 − 2.25577·10⁻⁵·z)^5.25588

    >>> round(air_pressure(1000))
    89875
    """
    return ATMOSPHERE * (1 - 2.25577e-5 * altitude) ** 5.25588
