"""The keys of the questions on viscous flow and drag, by the fluids package or by numerics."""

import math

import numpy as np
from fluids.core import Froude, K_from_f, Reynolds, head_from_K
from fluids.drag import Stokes, v_terminal
from fluids.friction import Colebrook, Haaland, Swamee_Jain_1976
from numpy.polynomial import Polynomial
from pytest import approx
from scipy.constants import g as standard_gravity
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from question_bank.solvers.pipe_flow import haaland_friction, swamee_jain_friction
from tests.support.drawn_keys import drawn_keys


def tube_profile(given):
    """The parabola that vanishes at the wall and carries the given mean speed."""
    radius = given.D / 2
    shape = Polynomial.fromroots([-radius, radius])
    flow = (shape * Polynomial([0, 2 * math.pi])).integ()(radius)
    return shape * given.V * math.pi * radius**2 / flow


def test_droplet_keys_match_the_profile_that_carries_the_flow():
    for given, keys in drawn_keys("droplet-distortion"):
        speed = tube_profile(given)
        assert keys.pop("shapes") == "second-stretches"
        assert keys == approx(
            {
                "reynolds": Reynolds(V=given.V, D=given.D, rho=given.rho, mu=given.mu),
                "centre_speed": speed(0),
                "centre_rate": abs(speed.deriv()(0)) / 2,
                "offset_rate": abs(speed.deriv()(given.r)) / 2,
            }
        )
        assert keys["reynolds"] < 2100
        assert given.d < given.r < given.D / 2 - given.d


CUBIC = Polynomial([0, 1.5, 0, -0.5])
MOMENTUM_SHARE = (CUBIC * (1 - CUBIC)).integ()(1)


def momentum_deficit(given, x, speed):
    """Per unit width, from the momentum integral. It equals the drag up to x."""
    thickness = math.sqrt(2 * CUBIC.deriv()(0) / MOMENTUM_SHARE * given.mu * x / given.rho / speed)
    return given.rho * speed**2 * MOMENTUM_SHARE * thickness


def plate_shear(given, x, speed):
    before, after = (momentum_deficit(given, x * (1 + side), speed) for side in (-1e-5, 1e-5))
    return (after - before) / (2e-5 * x)


def speed_that_gives(given, shear):
    return brentq(lambda speed: plate_shear(given, given.x_cell, speed) - shear, 1e-6, given.U)


def test_cell_shear_keys_match_the_momentum_that_the_stream_loses():
    for given, keys in drawn_keys("cell-shear"):
        harmless = plate_shear(given, given.x_2, given.U)
        assert keys == approx(
            {
                "tau_high": plate_shear(given, given.x_1, given.U),
                "tau_low": harmless,
                "drag": given.W * momentum_deficit(given, given.L, given.U),
                "safe_speed": speed_that_gives(given, harmless),
            },
            rel=3e-4,  # The paper's 4.64 is 4.6410, rounded.
        )
        assert given.x_cell < given.x_1 < given.x_2 < given.L
        assert Reynolds(V=given.U, D=given.L, rho=given.rho, mu=given.mu) < 5e5


def test_bearing_keys_match_the_exact_flow_between_cylinders():
    for given, keys in drawn_keys("journal-bearing"):
        inner, outer = given.D / 2, given.D / 2 + given.c
        torque = 4 * math.pi * given.mu * given.L * given.N / (inner**-2 - outer**-2)
        heat_per_volume = keys["shear"] ** 2 / given.mu
        oil_volume = math.pi * (outer**2 - inner**2) * given.L
        assert keys == approx(
            {
                "surface_speed": given.N * inner,
                "shear": torque / (2 * math.pi * inner**2 * given.L),
                "torque": torque,
                "power": heat_per_volume * oil_volume,
            },
            rel=5e-3,  # The curvature that a thin gap neglects.
        )
        reynolds = Reynolds(V=keys["surface_speed"], D=given.c, rho=900, mu=given.mu)
        assert reynolds * math.sqrt(given.c / inner) < 41  # No Taylor vortices.


def water_viscosity(kelvin):
    """Vogel's equation, which is independent of the question's table."""
    return 2.939e-5 * math.exp(507.88 / (kelvin - 149.3))


def test_pipe_keys_match_the_fluids_package():
    outlets = set()
    for given, keys in drawn_keys("pipe-friction"):
        outlets.add(given.outlet)
        viscosity = keys.pop("viscosity")
        speed = given.Q / (math.pi * (given.D / 2) ** 2)
        reynolds = Reynolds(V=speed, D=given.D, rho=given.rho, mu=viscosity)
        friction = Colebrook(reynolds, given.eps / given.D)
        head = head_from_K(K_from_f(friction, given.L, given.D), speed, g=given.g)
        climb = {"above": given.dz, "below": -given.dz}[given.outlet]

        assert viscosity == approx(water_viscosity(given.T), rel=0.015)
        assert keys == approx(
            {
                "reynolds": reynolds,
                "friction_factor": friction,
                "head_loss": head,
                "pressure_drop": given.rho * given.g * (head + climb),
            }
        )
        assert reynolds > 4000 and given.eps / given.D < 0.05 and keys["pressure_drop"] > 0
    assert outlets == {"above", "below"}


def test_explicit_friction_factors_match_the_fluids_package():
    for reynolds in np.geomspace(1e4, 1e7, 7):
        for roughness in np.geomspace(1e-5, 0.02, 5):
            flow = (reynolds, roughness)
            assert haaland_friction(*flow) == approx(Haaland(*flow))
            assert swamee_jain_friction(*flow) == approx(Swamee_Jain_1976(*flow), rel=1e-5)


def bead_drag(given, speed):
    reynolds = Reynolds(V=speed, D=given.d, rho=given.rho, mu=given.mu)
    coefficient = Stokes(reynolds) * (1 + 0.15 * reynolds**0.687)
    return coefficient * given.rho * speed**2 / 2 * math.pi * (given.d / 2) ** 2


def speed_after_long_fall(given):
    mass = given.rho_s * 4 / 3 * math.pi * (given.d / 2) ** 3

    def acceleration(_, state):
        return [given.g * (1 - given.rho / given.rho_s) - bead_drag(given, state[0]) / mass]

    return solve_ivp(acceleration, (0, 5), [1e-9], method="LSODA", rtol=1e-9, atol=1e-12).y[0, -1]


def test_bead_keys_match_its_fall_from_rest():
    for given, keys in drawn_keys("settling-sphere", 50):
        speed = speed_after_long_fall(given)
        bead = {"D": given.d, "rhop": given.rho_s, "rho": given.rho, "mu": given.mu}
        assert keys == approx(
            {
                "drag": bead_drag(given, speed),
                "stokes_speed": v_terminal(**bead, Method="Stokes") * given.g / standard_gravity,
                "terminal_speed": speed,
                "reynolds": Reynolds(V=speed, D=given.d, rho=given.rho, mu=given.mu),
                "time": given.H / speed,
            }
        )
        # Another fit to the same experiments.
        assert speed == approx(v_terminal(**bead, Method="Clift"), rel=0.04)
        assert 1 < keys["reynolds"] < 800


def test_ship_and_model_share_a_froude_number_and_a_wave_coefficient():
    for given, keys in drawn_keys("ship-model"):
        speed, length = keys["model_speed"], given.L_s / given.scale
        model_force = given.rho_m * speed**2 / 2 * given.A_s * (length / given.L_s) ** 2
        ship_force = given.rho_s * given.V_s**2 / 2 * given.A_s
        model_friction, ship_friction = (
            0.075 / math.log10(Reynolds(V=V, D=L, nu=nu) / 100) ** 2
            for V, L, nu in [(speed, length, given.nu_m), (given.V_s, given.L_s, given.nu_s)]
        )
        wave = given.F_m / model_force - model_friction

        assert Froude(speed, length) == approx(Froude(given.V_s, given.L_s))
        assert keys["model_friction"] == approx(model_friction * model_force)
        assert keys["ship_friction"] == approx(ship_friction * ship_force)
        assert keys["wave_drag"] == approx(wave * ship_force)
        assert keys["power"] == approx((wave + ship_friction) * ship_force * given.V_s)
        assert 0.001 < wave < 0.005
