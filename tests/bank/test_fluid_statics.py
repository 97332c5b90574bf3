"""The keys of the questions on fluids at rest, by summing pressures over surfaces."""

import math

import numpy as np
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from tests.support.drawn_keys import drawn_keys


def test_barrel_bands_hold_half_the_barrel_and_one_fewer_would_not():
    for given, keys in drawn_keys("barrel-bands"):
        angles = np.linspace(0, math.pi, 2001)
        push = np.sin(angles) * (given.p_1 - given.p_0) * given.R * given.L
        bursting_force = push.sum() * angles[1]
        section = given.w * given.t

        assert 2 * keys["tension"] == approx(bursting_force, rel=1e-6)
        assert keys["capacity"] / section / given.E == approx(given.eps)
        strain_with_one_band = bursting_force / (2 * section * given.E)
        count = keys["bands"]
        assert strain_with_one_band / count < given.eps < strain_with_one_band / (count - 1)
        assert 250e6 < keys["capacity"] / section < 800e6  # The strength of a real steel.


def test_manometer_legs_balance_at_the_bottom_of_the_tube():
    unknowns = set()
    for given, keys in drawn_keys("two-pipe-manometer"):
        unknowns.add("h" if "reading" in keys else "p_B")
        h = keys.get("reading") or given.h
        p_B = keys.get("p_B") or given.p_B
        below = 0.1  # Any depth of mercury under surface 1 will do.
        left = given.p_A + given.g * (given.rho_w * given.a + given.rho_m * below)
        right = p_B + given.g * (given.rho_o * given.b + given.rho_m * (h + below))

        assert left == approx(right)
        assert keys["p_1"] == approx(right - given.rho_m * given.g * below)
        assert keys["p_2"] == approx(left - given.rho_m * given.g * (h + below))
        assert keys["column"] * given.rho_o * given.g == approx(p_B)
        assert h > 0 and p_B > 0 and given.b + h > given.a  # As the figure shows.
    assert unknowns == {"h", "p_B"}


def gate_moment(given, power):
    """The integral of pressure times (distance from the hinge)^power over the gate."""

    def strip(s):
        return given.rho * given.g * (given.d + s * math.sin(given.theta)) * given.w * s**power

    return quad(strip, 0, given.L)[0]


def test_gate_keys_match_the_integrated_pressure():
    for given, keys in drawn_keys("inclined-gate"):
        force, moment = gate_moment(given, 0), gate_moment(given, 1)
        assert keys == approx(
            {
                "depth": force / (given.rho * given.g * given.L * given.w),
                "force": force,
                "centre": moment / force,
                "holding_force": moment / given.L,
            }
        )
        assert given.L / 2 < keys["centre"] < 2 * given.L / 3


def heeled_pontoon(given, heel):
    """The draught amidships, and where the line of buoyancy crosses the hull's centre line."""
    strips = 2000
    across = ((np.arange(strips) + 0.5) / strips - 0.5) * given.B
    mass = given.m_p + given.m_c

    def depths(draught):
        return draught + across * math.tan(heel)

    draught = brentq(lambda d: given.rho * given.L * given.B * depths(d).mean() - mass, 0, 10)
    wet = depths(draught)
    sideways, upward = np.average(across, weights=wet), np.average(wet / 2, weights=wet)
    return draught, upward + sideways / math.tan(heel)


def test_pontoon_keys_match_a_hull_that_is_heeled_slightly():
    verdicts = set()
    for given, keys in drawn_keys("pontoon-stability"):
        draught, metacentre = heeled_pontoon(given, heel=1e-4)
        gravity = np.average([given.z_p, given.z_c], weights=[given.m_p, given.m_c])
        height = metacentre - gravity
        verdict = ["unstable", "tender", "safe"][np.searchsorted([0, given.GM_min], height)]
        verdicts.add(verdict)

        assert keys.pop("verdict") == verdict
        assert keys == approx(
            {
                "draught": draught,
                "gravity": gravity,
                "metacentre": metacentre,
                "metacentric_height": height,
            },
            abs=1e-5,
        )
        assert draught < 2 * given.z_p + 0.01 and 2 * given.z_p < given.z_c  # The deck is dry.
    assert len(verdicts) == 3
