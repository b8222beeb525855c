"""Far-field formulas (OET Bulletin 65, KDB 412172) and directional gain (KDB 662911). Gains are numeric."""

import math

_FREE_SPACE_OHMS = 120 * math.pi
_LIGHT_CM_MHZ = 29979.2458
REFLECTION_FACTORS = (2.56, 4.0)
"""On the density: for the ground, and for a perfect reflector."""
GSM_FRAME_SLOTS = (8, 8.3)
"""Labs average a burst over the frame's eight slots, or allow for its idle frames too."""


def density_mw_cm2(eirp_mw: float, distance_cm: float) -> float:
    return eirp_mw / (4 * math.pi * distance_cm**2)


def eirp_mw_from_density(density: float, distance_cm: float) -> float:
    return density * 4 * math.pi * distance_cm**2


def safe_distance_cm(eirp_mw: float, limit_mw_cm2: float) -> float:
    return math.sqrt(eirp_mw / (4 * math.pi * limit_mw_cm2))


def largest_gain(limit_mw_cm2: float, distance_cm: float, power_mw: float) -> float:
    return eirp_mw_from_density(limit_mw_cm2, distance_cm) / power_mw


def field_v_m(eirp_mw: float, distance_cm: float) -> float:
    return math.sqrt(30 * eirp_mw / 1000) / (distance_cm / 100)


def eirp_mw_from_field(field: float, distance_cm: float) -> float:
    return (field * distance_cm / 100) ** 2 / 30 * 1000


def density_from_field(field: float) -> float:
    return field**2 / _FREE_SPACE_OHMS / 10


def field_from_density(density: float) -> float:
    return math.sqrt(density * 10 * _FREE_SPACE_OHMS)


def magnetic_field_a_m(field: float) -> float:
    return field / _FREE_SPACE_OHMS


def flux_density_ut(magnetic_a_m: float) -> float:
    return magnetic_a_m * 0.4 * math.pi


def wavelength_cm(frequency_mhz: float) -> float:
    return _LIGHT_CM_MHZ / frequency_mhz


def near_field_cm(frequency_mhz: float) -> float:
    """λ/2π."""
    return wavelength_cm(frequency_mhz) / (2 * math.pi)


def correlated_gain(*gains: float) -> float:
    return sum(math.sqrt(gain) for gain in gains) ** 2 / len(gains)


def uncorrelated_gain(*gains: float) -> float:
    return sum(gains) / len(gains)


def array_gain(gain: float, antennas: float, streams: float = 1) -> float:
    """Beamforming, spatial multiplexing, and the power spectral density of cyclic delay diversity."""
    return gain * antennas / streams


def cyclic_delay_gain(gain: float, antennas: float, streams: float = 1) -> float:
    """For power, in a 20 MHz channel."""
    return gain if antennas <= 4 else gain * min(math.sqrt(antennas / streams), math.pow(10, 0.3))


def least_gsm_duty(slots: int) -> float:
    """Of a burst in so many slots, by the longer way of counting a frame."""
    return slots / max(GSM_FRAME_SLOTS)


GSM_DUTY_CYCLES = [slots / frame for slots in (1, 2, 3, 4) for frame in GSM_FRAME_SLOTS]
