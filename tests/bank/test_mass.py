"""The keys of the mass-transfer questions, by solving their balances numerically."""

import math

import numpy as np
from pytest import approx
from scipy.integrate import quad, solve_ivp

from tests.support.drawn_keys import drawn_keys


def test_membrane_keys_match_the_balances_at_its_faces():
    for given, keys in drawn_keys("membrane-diffusion"):
        fick = given.D / given.t
        # The unknowns: the flux, the liquid at each face, and the membrane at each face.
        balances = [
            ([1, given.k_1, 0, 0, 0], given.k_1 * given.c_1),
            ([1, 0, -given.k_2, 0, 0], -given.k_2 * given.c_2),
            ([1, 0, 0, -fick, fick], 0),
            ([0, given.K, 0, -1, 0], 0),
            ([0, 0, given.K, 0, -1], 0),
        ]
        flux, feed_side, rinse_side, inside, _ = np.linalg.solve(*zip(*balances, strict=True))

        assert keys == approx(
            {
                "permeance": flux / (feed_side - rinse_side),
                "overall": flux / (given.c_1 - given.c_2),
                "rate": flux * given.A,
                "inside": inside,
            }
        )
        assert given.c_1 > feed_side > rinse_side > given.c_2


def vapour_flux(given, depth):
    """Integrates Fick's law with its bulk flow, N = y N − c D dy/dz, along the tube."""
    conductivity = given.p / (given.R * given.T) * given.D
    return quad(lambda y: conductivity / (1 - y), 0, given.p_sat / given.p)[0] / depth


def falling_time(given):
    def time_per_depth(depth):
        return given.rho / (given.M * vapour_flux(given, depth))

    return quad(time_per_depth, given.z_0, given.z_0 + given.fall)[0]


def test_stefan_tube_keys_match_numerical_integration():
    for given, keys in drawn_keys("stefan-tube"):
        flux = vapour_flux(given, given.z_0)
        assert keys == approx(
            {
                "mole_fraction": given.p_sat / given.p,
                "flux": flux,
                "rate": flux * given.M * math.pi * (given.d / 2) ** 2,
                "time": falling_time(given),
            },
            rel=1e-6,
            abs=0,
        )
        assert keys["mole_fraction"] < 0.8  # Well short of boiling.
        assert given.M > 0.029  # A vapour lighter than air would rise by convection.
        assert given.z_0**2 / given.D < keys["time"] / 20  # So the diffusion is quasi-steady.


def run_tank(given):
    """The concentration and the salt discharged, over time, with an event at the target."""

    def rates(_, state):
        return [given.Q * (given.c_in - state[0]) / given.V, given.Q * state[0]]

    return solve_ivp(
        rates,
        (0, 10 * given.t),
        [given.c_0, 0],
        events=lambda _, state: state[0] - given.c_end,
        dense_output=True,
        method="DOP853",
        rtol=1e-10,
        atol=1e-10,
    )


def test_mixing_tank_keys_match_numerical_integration():
    directions = set()
    for given, keys in drawn_keys("mixing-tank"):
        directions.add(given.c_in > given.c_0)
        run = run_tank(given)
        concentration, discharged = run.sol(given.t)
        assert keys == approx(
            {
                "residence_time": given.V / given.Q,
                "concentration": concentration,
                "salt_out": discharged,
                "time": run.t_events[0][0],
            }
        )
        assert keys["time"] > given.t
    assert directions == {True, False}
