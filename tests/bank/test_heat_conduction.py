"""The steady conduction questions, against `ht`, nodal balances and numerical integration."""

from math import cosh, pi

import ht
import numpy as np
from pytest import approx
from scipy.constants import zero_Celsius
from scipy.integrate import quad, solve_bvp
from scipy.linalg import solve_banded

from generator.templates.bank import Banks
from generator.variants.draw import draw_variant
from tests.support.drawn_keys import drawn_keys


def series_temperatures(first, conductances, last):
    """The temperatures between conductances in series, from the balance of each node."""
    links = np.array(conductances)
    bands = [-links[:-1], links[:-1] + links[1:], -links[1:]]
    sources = np.zeros(len(links) - 1)
    sources[0], sources[-1] = links[0] * first, links[-1] * last
    return solve_banded((1, 1), bands, sources)


def test_sphere_tank_closes_the_balance_of_each_surface():
    verdicts = set()
    for given, key in drawn_keys("sphere-tank", 200):
        r_i, r_o = given.D_i / 2, given.D_i / 2 + given.t
        assert (key["area_in"], key["area_out"]) == approx((4 * pi * r_i**2, 4 * pi * r_o**2))
        shell = quad(lambda r: 1 / (4 * pi * r**2), r_i, r_o)[0] / given.k
        flux = given.eps * given.sigma * (given.T_room**4 - given.T_guess**4)
        assert key["h_rad"] == approx(flux / (given.T_room - given.T_guess))

        inside, outside = given.h_1 * key["area_in"], given.h_2 * key["area_out"]
        radiation = key["h_rad"] * key["area_out"]
        assert (key["r_in"], key["r_wall"]) == approx((1 / inside, shell))
        assert (key["r_out"], key["r_rad"]) == approx((1 / outside, 1 / radiation))
        wetted, surface = series_temperatures(
            given.T_in, [inside, 1 / shell, outside + radiation], given.T_room
        )
        assert key["surface_temperature"] == approx(surface)
        assert key["heat_rate"] == approx(inside * (wetted - given.T_in))
        assert key["guess"] == ("yes" if abs(surface - given.T_guess) <= 2 else "no")
        verdicts.add(key["guess"])
    assert verdicts == {"yes", "no"}


def test_sphere_tank_shows_the_temperature_that_repeated_guessing_reaches():
    template = Banks.including().load("sphere-tank")
    for seed in range(50):
        values = draw_variant(template, str(seed)).values
        room, surface = values["T_room"], values["T_guess"]
        for _ in range(40):
            flux = values["h_2"] * (room - surface) + ht.q_rad(values["eps"], room, surface)
            surface = values["T_in"] + flux * values["A_o"] * (values["R_in"] + values["R_wall"])
        assert values["T_converged"] == approx(surface, abs=1e-3)


def hull_conductances(given, h_outside):
    """Of the curved wall, and of the whole hull."""
    D_i, L_i = given.D_o - 2 * given.t, given.L_o - 2 * given.t
    side = ht.cylindrical_heat_transfer(
        Ti=1,
        To=0,
        hi=given.h_i,
        ho=h_outside * given.L_o / L_i,  # ht has one length, and the outside is the longer.
        Di=D_i,
        ts=[given.t],
        ks=[given.k],
    )
    inner, outer = pi * (D_i / 2) ** 2, pi * (given.D_o / 2) ** 2
    wall = ht.k_to_R(given.k, given.t, (inner + outer) / 2)
    end = 1 / (1 / (given.h_i * inner) + wall + 1 / (h_outside * outer))
    return side["Q"] * L_i, side["Q"] * L_i + 2 * end


def test_airplane_cabin_loses_what_its_heaters_and_people_supply():
    for given, key in drawn_keys("airplane-cabin", 200):
        side, hull = hull_conductances(given, given.h_ground)
        assert key["side_loss"] == approx(side * (given.T_cabin - given.T_ground))
        assert key["heater"] == approx(hull * (given.T_cabin - given.T_ground))
        assert key["conductance"] == approx(hull_conductances(given, given.h_cruise)[1])

        person = given.h_i * given.A_skin * (given.T_skin - key["temperature"])
        loss = key["conductance"] * (key["temperature"] - given.T_cruise)
        assert key["heater"] + given.N * person == approx(loss)
        assert 0 < person < 80  # Watts: a resting person makes about 100.


def wall_flux_and_interface(given, insulation):
    layers = [given.k_1 / given.L_1, given.k_2 / insulation, given.k_3 / given.L_3]
    faces = series_temperatures(given.T_in, [given.h_in, *layers, given.h_out], given.T_out)
    return given.h_in * abs(given.T_in - faces[0]), faces[2]


def test_composite_wall_agrees_with_a_balance_of_each_face():
    is_winter = set()
    for given, key in drawn_keys("composite-wall", 200):
        flux, interface = wall_flux_and_interface(given, given.L_2)
        assert key["resistance"] == approx(abs(given.T_in - given.T_out) / flux)
        assert (key["heat_rate"], key["interface"]) == approx((flux * given.A, interface))
        improved, _ = wall_flux_and_interface(given, given.L_2 + key["extra_insulation"])
        assert improved == approx((1 - given.cut) * flux)
        assert 0.2 < 1 / key["resistance"] < 1.2  # W/(m²·K), as real insulated walls have.
        is_winter.add(given.T_out < given.T_in)
    assert is_winter == {True, False}


def test_insulated_pipe_agrees_with_ht():
    for given, key in drawn_keys("insulated-pipe", 200):
        per_metre = ht.cylindrical_heat_transfer(
            given.T_sat, given.T_inf, 1e12, given.h, given.D_1, [given.t], [given.k]
        )
        outside = given.D_1 + 2 * given.t
        assert key["r_insulation"] == approx(ht.R_cylinder(given.D_1, outside, given.k, given.L))
        assert key["heat_rate"] == approx(per_metre["Q"] * given.L)
        assert key["surface_temperature"] == approx(per_metre["Ts"][-1])
        assert key["r_surface"] == approx(
            (key["surface_temperature"] - given.T_inf) / key["heat_rate"]
        )
        assert key["condensate"] * given.h_fg == approx(key["heat_rate"])
        assert outside / 2 > given.k / given.h  # Past the critical radius, so it does insulate.


def test_insulated_pipe_has_real_steam():
    for given, _ in drawn_keys("insulated-pipe", 200):
        # Antoine's equation for water above 100 °C, in mmHg, and Watson's for its latent heat.
        boiling = 1810.94 / (8.14019 - np.log10(given.p / 133.322)) - 244.485
        assert given.T_sat - zero_Celsius == approx(boiling, abs=1)
        assert given.h_fg == approx(2.257e6 * ((647.1 - given.T_sat) / 273.95) ** 0.33, rel=0.01)


def pin_profile(given):
    """The excess temperature and its gradient against x / L, solved numerically."""
    loss = 4 * given.h * given.L**2 / (given.k * given.D)
    return solve_bvp(
        lambda _, y: np.array([y[1], loss * y[0]]),
        lambda base, tip: np.array([base[0] - (given.T_b - given.T_inf), tip[1]]),
        np.linspace(0, 1, 40),
        np.zeros((2, 40)),
    ).sol


def test_pin_fins_agree_with_a_numerical_solution():
    for given, key in drawn_keys("pin-fins", 200):
        profile, base = pin_profile(given), given.T_b - given.T_inf
        mean, tip = profile.integrate(0, 1)[0], profile(1)[0]
        assert base / cosh(key["parameter"] * given.L) == approx(tip, rel=1e-5)
        assert key["tip_temperature"] - given.T_inf == approx(tip, rel=1e-5)
        assert key["efficiency"] == approx(mean / base, rel=1e-5)
        pin = given.h * pi * given.D * given.L * mean
        assert key["pin_heat"] == approx(pin, rel=1e-5)
        bare = given.W**2 - given.N * pi * (given.D / 2) ** 2
        assert bare > 0.5 * given.W**2
        assert key["total_heat"] == approx(given.N * pin + given.h * bare * base, rel=1e-5)


def rod_rise(given, generation, start, end, k):
    """Fourier's law integrated outwards, with the heat made inside each radius."""

    def gradient(r):
        return generation * min(r, given.D_f / 2) ** 2 / (2 * k * r)

    return quad(gradient, start, end)[0]


def test_fuel_rod_agrees_with_fouriers_law_whichever_is_the_unknown():
    gives_generation = set()
    for given, key in drawn_keys("fuel-rod", 200):
        is_given = hasattr(given, "q")
        generation = given.q if is_given else key["generation"]
        centre = key["centre_temperature"] if is_given else given.T_0
        fuel, cladding = given.D_f / 2, given.D_c / 2

        wetted = given.T_inf + generation * fuel**2 / (2 * cladding * given.h)
        surface = wetted + rod_rise(given, generation, fuel, cladding, given.k_c)
        assert key["power"] == approx(generation * pi * fuel**2 * given.L)
        assert key["surface_temperature"] == approx(surface)
        assert key["resistance"] == approx((surface - given.T_inf) / key["power"])
        assert centre == approx(surface + rod_rise(given, generation, 0, fuel, given.k_f))
        assert wetted < zero_Celsius + 345  # Where water boils at a reactor's 15.5 MPa.
        gives_generation.add(is_given)
    assert gives_generation == {True, False}
