"""Radiation between surfaces, against the radiosity equations solved as a linear system."""

from math import asin, pi

import numpy as np
from pytest import approx
from scipy.integrate import quad

from tests.support.drawn_keys import drawn_keys


def view_of_inner(D_inner, D_outer):
    """The share of a long jacket's diffuse emission that the tube on its axis intercepts."""
    half_angle = asin(D_inner / D_outer)
    return quad(lambda angle: np.cos(angle) / 2, -half_angle, half_angle)[0]


def net_heat(given, inner, outer):
    """Leaving the inner of two surfaces, each given as (diameter, temperature, emissivity)."""
    D, T, eps = np.array([inner, outer]).T
    back = view_of_inner(*D)
    views = np.array([[0, 1], [back, 1 - back]])
    radiosity = np.linalg.solve(np.eye(2) - (1 - eps)[:, None] * views, eps * given.sigma * T**4)
    return pi * D[0] * given.L * (radiosity - views @ radiosity)[0]


def test_radiation_shield_agrees_with_the_radiosity_equations():
    for given, key in drawn_keys("radiation-shield", 200):
        tube = (given.D_1, given.T_1, given.eps_1)
        jacket = (given.D_2, given.T_2, given.eps_2)
        shield = (given.D_3, key["shield_temperature"], given.eps_3)
        assert key["view_factor"] == approx(view_of_inner(given.D_1, given.D_2))
        assert key["heat_rate"] == approx(net_heat(given, tube, jacket))
        assert key["shielded_rate"] == approx(net_heat(given, tube, shield))
        assert key["shielded_rate"] == approx(net_heat(given, shield, jacket))
        assert given.D_1 < given.D_3 < given.D_2
        assert given.T_2 < key["shield_temperature"] < given.T_1
        assert 0 < key["shielded_rate"] < key["heat_rate"]
