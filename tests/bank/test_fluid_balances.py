"""The keys of the questions on mass, momentum and energy balances, by closing those balances."""

import cmath
import math

from fluids.core import K_from_f, head_from_K
from fluids.flow_meter import flow_meter_discharge
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from tests.support.drawn_keys import drawn_keys


def filling_time(given, level):
    """Integrates the tank's mass balance from empty, with the exit pressure as stated."""

    def rise(_, state):
        exit_head = max(state[0] - given.D, 0)
        speed = math.sqrt(2 * given.g * max(given.H - given.D - exit_head, 0))
        return [given.A_pipe * speed / given.A_tank]

    def reached(_, state):
        return state[0] - level

    reached.terminal = True
    run = solve_ivp(rise, (0, 1e6), [0], events=reached, rtol=1e-12, atol=1e-12)
    return run.t_events[0][0]


def test_tank_times_match_numerical_integration():
    for given, keys in drawn_keys("tank-filling", 30):
        to_pipe = filling_time(given, given.D)
        total = filling_time(given, given.H - 1e-8)
        assert keys == approx(
            {
                "speed": given.A_tank * given.D / (given.A_pipe * to_pipe),
                "time_to_pipe": to_pipe,
                "time_submerged": total - to_pipe,
                "time_total": total,
            },
            rel=2e-4,
        )
        assert given.A_pipe < given.A_tank / 500  # So the flow is quasi-steady.


def test_elbow_closes_its_mass_energy_and_momentum_balances():
    signs = set()
    for given, keys in drawn_keys("elbow-force"):
        # Vectors in the plane are complex numbers.
        inlet, outlet = -(given.a_1**2), cmath.rect(given.a_2**2, -given.theta)
        velocity_in, velocity_out = keys["v_in"], cmath.rect(keys["v_out"], -given.theta)
        outer_wall = -(inlet + outlet)  # The outward areas of a closed surface add up to zero.
        pressure_force = -(given.p_1 * inlet + keys["p_out"] * outlet + given.p_atm * outer_wall)
        anchor = complex(keys["force_x"], keys["force_y"])

        assert keys["v_in"] * abs(inlet) == approx(given.Q)
        assert keys["v_out"] * abs(outlet) == approx(given.Q)
        assert keys["p_out"] / given.rho + keys["v_out"] ** 2 / 2 == approx(
            given.p_1 / given.rho + keys["v_in"] ** 2 / 2, rel=1e-12
        )
        assert keys["pressure_rise"] == approx(keys["p_out"] - given.p_1)
        assert anchor + pressure_force == approx(given.rho * given.Q * (velocity_out - velocity_in))
        assert (keys["force"], keys["direction"]) == approx(cmath.polar(anchor))
        assert keys["pressure_rise"] > 500  # Copying p_1 is far outside the tolerance.
        signs.add(keys["force_x"] > 0)
    assert signs == {True, False}


def test_vane_closes_its_momentum_and_energy_balances_in_the_fixed_frame():
    for given, keys in drawn_keys("jet-on-vane"):
        mass_per_length = given.rho * math.pi * (given.d / 2) ** 2
        from_nozzle, into_longer_jet = mass_per_length * given.V, mass_per_length * given.U
        turned = from_nozzle - into_longer_jet
        leaving = given.U + cmath.rect(given.V - given.U, given.theta)
        force = turned * (given.V - leaving)
        energy_given_up = turned * (given.V**2 - abs(leaving) ** 2) / 2

        assert keys == approx(
            {
                "mass_flow": turned,
                "force_x": force.real,
                "force_y": force.imag,
                "power": energy_given_up,
                "efficiency": energy_given_up / (from_nozzle * given.V**2 / 2),
            }
        )
        assert 0 < keys["efficiency"] < 16 / 27  # The most that a single vane can take.


def test_venturi_keys_match_the_fluids_package():
    unknowns = set()
    for given, keys in drawn_keys("venturi-meter"):
        unknowns.add("h" if "reading" in keys else "Q")
        h = keys.get("reading") or given.h
        flow = keys.get("flow") or given.Q
        taps = {"P1": 3e5, "P2": 3e5 - keys["pressure_drop"]}
        meter = {"D": given.D, "Do": given.d, "rho": given.rho, **taps}
        true_flow = flow_meter_discharge(**meter, C=given.C_d) / given.rho
        ideal_flow = flow_meter_discharge(**meter, C=1) / given.rho

        assert taps["P1"] + given.rho * given.g * h == approx(
            taps["P2"] + given.rho_m * given.g * h
        )
        assert flow == approx(true_flow)
        assert keys["ideal_speed"] * math.pi * (given.d / 2) ** 2 == approx(ideal_flow)
        assert keys["pipe_speed"] * math.pi * (given.D / 2) ** 2 == approx(true_flow)
        assert keys["pressure_drop"] < 60e3  # No cavitation, even from atmospheric pressure.
    assert unknowns == {"h", "Q"}


def pump_head(given, flow):
    return given.H_0 - (given.H_0 - given.H_r) * (flow / given.Q_r) ** 2


def system_head(given, flow):
    speed = flow / (math.pi * (given.D / 2) ** 2)
    losses = K_from_f(given.f, given.L, given.D) + given.K_m
    return given.lift + head_from_K(losses, speed, g=given.g)


def crossing(given, in_series=1, in_parallel=1):
    def surplus(flow):
        return in_series * pump_head(given, flow / in_parallel) - system_head(given, flow)

    return brentq(surplus, 0, 1)


def test_pump_keys_lie_where_the_curves_cross():
    arrangements = set()
    for given, keys in drawn_keys("pump-operating-point"):
        arrangements.add(given.arrangement)
        flow = crossing(given)
        assert keys == approx(
            {
                "pump_coefficient": given.H_0 - pump_head(given, 1),
                "system_coefficient": system_head(given, 1) - given.lift,
                "flow": flow,
                "power": given.rho * given.g * flow * system_head(given, flow) / given.eta,
                "two_pumps": crossing(given, **{f"in_{given.arrangement}": 2}),
            }
        )
        assert flow < keys["two_pumps"] < 2 * flow
    assert arrangements == {"series", "parallel"}
