"""The worked examples of the Tver book (2019), chapters 4 to 6, and of the Ternopil course (2017).

The book rounds as it goes and has misprints, so each expected value is recomputed from the example's own inputs.
"""

from pytest import approx

import xlhydro as x

RHO, G = 1000, 9.81
QUADRATIC = {"method": "shifrinson"}


def close(expected, rel=1e-3):
    return approx(expected, rel=rel)


def test_4_2_1_venturi_meter():
    assert x.venturi_flow(0.2, "32 mm", "20 mm") == close(0.000676)


def test_4_2_2_ejector():
    # The book calls its 200 kPa gauge, but subtracts it from an atmosphere of 98.1 kPa.
    alpha = x.coriolis_coefficient(x.reynolds(x.velocity(0.03, 0.1), 0.1), 1.1)
    assert x.ejector_vacuum(0.03, 200e3 - 98.1e3, 0.1, 0.05, RHO, alpha) == close(1.883)


def test_4_2_3_monitor_nozzle():
    assert x.bernoulli_pressure(0, 30, 3, density=RHO) == close(445_500)


def test_4_2_4_outflow_from_a_tank():
    assert x.velocity_head(x.velocity(0.05, 0.1), 1.1) == close(2.272)
    assert 1.1 * x.outflow_head(0.05, 0.1, "ideal") == close(2.272)


def test_4_2_5_ideal_liquid_in_a_narrowing():
    pressure = x.bernoulli_pressure("95 kPa", x.velocity(0.01, 0.1), x.velocity(0.01, 0.05), density=950)
    assert x.pressure_to_head(pressure, 950) == close(8.954)


def test_4_3_1_intake():
    assert x.head_loss(0.05, 0.2, 120, "used cast iron", 8 + x.fitting_zeta("exit"), **QUADRATIC) == close(3.428)


def test_4_3_2_siphon():
    flow = x.pipe_flow(1.2, 0.05, 10, "moderately rusty steel", 0.5 + 0.28 + 1, **QUADRATIC)
    vacuum = x.siphon_vacuum(flow, 1, 0.05, 1.6 * 2**0.5, "moderately rusty steel", 0.5 + 0.28, **QUADRATIC)
    assert [flow, x.velocity(flow, 0.05), -x.head_to_pressure(vacuum, RHO)] == close([0.003223, 1.642, -14_329])


def test_4_3_3_height_of_a_pump():
    spent = x.siphon_vacuum(0.01, 0, 0.1, 10, "moderately rusty steel", 8 + 0.28 + 0.14)
    assert x.pressure_to_head("40 kPa", RHO) - spent == close(3.057)


def test_4_3_4_overflow_pipe():
    diameter = x.pipe_diameter(0.05, 2.5, 3, "1 mm", 1, **QUADRATIC)
    assert (diameter, x.standard_diameter(diameter, "Tver")) == (approx(0.112, abs=5e-4), 0.125)


def test_4_3_5_local_losses_alone():
    head = 2 + x.pressure_to_head("20 kPa", RHO)
    fittings = ["entrance", "sudden expansion", "sudden contraction", "exit"]
    flow = x.line_flow(head, [0.05, 0.075, 0.04, 0.04], 0, 0, fittings=fittings)
    after = x.head_loss(flow, 0.04, 0, 0, x.zeta_change(0.075, 0.04) + 1)
    pressure = x.bernoulli_pressure(0, 0, x.velocity(flow, 0.075), rise=1, loss=-after, density=RHO)
    assert [flow, pressure] == close([0.008607, 20_142])


def test_5_2_1_head_of_two_sections():
    zetas = [x.fitting_zeta("entrance"), 0.3 + 3.45 + 1]
    viscosity = x.liquid_viscosity("water, Tver", 20)
    assert x.line_head_loss(0.017, [0.125, 0.08], [80, 40], "moderately rusty steel", zetas, viscosity) == close(13.563)
    assert x.fitting_zeta("plug cock", 25) == close(3.45, 0.03)


def test_5_2_2_flow_of_two_sections():
    zetas = [0.5 + x.fitting_zeta("sharp elbow", 90), 0.3 + x.fitting_zeta("globe valve")]
    flow = x.line_flow(9.5, [0.08, 0.05], [10, 5], "new welded steel", zetas, 1.12e-6, outlet_coriolis=1)
    assert flow == close(0.008923)


def test_5_2_3_pressure_between_closed_tanks():
    fittings, viscosity = ["entrance", "sudden expansion"], x.liquid_viscosity("water, Tver", 10)
    loss = x.line_head_loss(0.02, [0.1, 0.15], [30, 20], "normal steel", [0, 2.6 + 1], viscosity, fittings=fittings)
    assert 20e3 + x.head_to_pressure(1.5 - 2.5 + loss, RHO) == close(40_352)
    assert x.zeta_referred(x.zeta_change(0.1, 0.15), 0.15, 0.1) == approx(0.31, abs=0.005)


def test_5_2_4_diameter_of_a_siphon():
    diameter = x.pipe_diameter(0.05, 6.5 - 3, 52, "1 mm", 1 + 2 * 0.3 + 5.2, **QUADRATIC)
    assert (diameter, x.standard_diameter(diameter, "Tver")) == (approx(0.175, abs=1e-3), 0.2)
    assert x.head_loss(0.05, 0.2, 58, "1 mm", 5.2 + 2 * 0.33 + 0.15 + 1, 1.15e-6) == close(2.0, 0.005)


def test_5_2_5_suction_height():
    spent = x.siphon_vacuum(0.018, 0, 0.15, 30, "normal cast iron", 6.5 + 0.37 + 5.3, 1.15e-6)
    assert x.pressure_to_head("50 kPa", RHO) - spent == close(4.068)


def test_6_2_1_flow_of_a_long_pipe():
    used, new = (x.long_flow(12 - 7.2, 180, x.k_tver(0.25, kind)) for kind in ("normal", "new steel"))
    assert x.theta_tver(x.velocity(used, 0.25), "normal") == 1
    assert [used, new, new * x.theta_tver(x.velocity(new, 0.25), "new steel")] == close([0.1007, 0.1170, 0.1156])


def test_6_2_2_series_with_a_draw_off():
    lengths, draw_offs = [100, 28, 50], [0, 0.008, 0]
    transit = x.long_split(0.003, lengths, 1, draw_offs)
    flows = x.design_flow(transit, draw_offs, "0.55 rule")
    diameters = x.economic_diameter(flows)
    moduli = x.k_tver(diameters, "normal")
    assert (list(flows), list(diameters)) == (close([0.011, 0.0074, 0.003]), [0.15, 0.125, 0.075])
    assert list(1 / moduli**2) == close([39.9, 105.4, 1630], 2e-3)
    assert all(x.velocity(flows, diameters) < x.limit_velocity(diameters, "normal"))
    # The table's Θ₁ at 0.622, 0.603 and 0.679 m/s.
    expected = (
        39.86 * 100 * (0.011 / 0.9522) ** 2 + 105.4 * 28 * (0.0074 / 0.9503) ** 2 + 1630 * 50 * (0.003 / 0.9579) ** 2
    )
    corrected = moduli * x.theta_tver(x.velocity(flows, diameters), "normal")
    assert x.long_head_loss(0.003, lengths, corrected, draw_offs, rule="0.55 rule") == close(expected)


def test_6_2_3_parallel_with_a_draw_off():
    pipes = {"lengths": [620, 700], "moduli": x.k_tver([0.15, 0.2], "normal"), "draw_offs": [0, 0.023], "groups": 1}
    flow = x.long_flow(21.2 - 14.5, **pipes)
    assert [flow, *x.long_split(flow, **pipes)] == close([0.03764, 0.01647, 0.02117])
    doubled = x.long_head_loss(2 * flow, **pipes)
    assert [doubled, x.tower_height(doubled, 14.5, 0, 0)] == close([20.52, 35.02])


def test_6_2_4_series_and_parallel():
    pipes = [110, 60, 90], x.k_tver([0.2, 0.15, 0.1], "normal")
    assert [x.long_flow(7.5, *pipes), x.long_flow(7.5, *pipes, groups=1)] == close([0.01471, 0.1605])


def test_ternopil_record_book_29():
    flow, length = (10 + 0.5 * 29) / 3600, 10 + 0.3 * 29
    density, viscosity = x.liquid_density("petrol, Ternopil", 60), x.liquid_viscosity("petrol, Ternopil", 60)
    diameters = x.standard_diameter(x.diameter_for_velocity(flow, [0.5, 1.38]), "Ternopil")
    assert (density, viscosity, list(diameters)) == (660, approx(0.49e-6), [0.16, 0.08])

    def zeta(*names):
        return sum(x.fitting_zeta(f"{name}_ternopil") for name in names)

    suction = zeta("foot_valve") + 2 * x.fitting_zeta("elbow_ternopil", 25)
    delivery = zeta("disc_valve", "orifice", "check_valve", "bend", "bend") + 2 * x.fitting_zeta("elbow_ternopil", 50)
    zetas = [suction, delivery + x.fitting_zeta("cooler") + x.fitting_zeta("exit")]
    reynolds = x.reynolds(x.velocity(flow, diameters), diameters, viscosity)
    friction = x.lambda_altshul(reynolds, x.material_roughness("rusty steel, Ternopil") / diameters)
    resistance = x.pipe_resistance(diameters, [0.2 * length, length], friction, zetas).sum()
    static = x.static_head(14.7 + 0.7 + 1.4 - 1.3, "0.08 MPa", "0.14 MPa", density)
    assert [*zetas, *friction] == close([6.132, 19.703, 0.02877, 0.03333], 3e-4)
    assert [static, resistance, x.system_head(flow, static, resistance)] == close([24.77, 56_322, 27.38], 3e-4)
    assert x.line_head_loss(flow, diameters, [0.2 * length, length], 65e-5, zetas, viscosity, "altshul") == close(2.609)
    # The course picks a pump of efficiency 57 % and the motor 4A90L2, of 3 kW.
    assert x.motor_rating(x.pump_power(flow, 27.38, 0.57, density)) == 3000


def test_slips_known_from_other_tools():
    assert x.friction_factor(1003, 0.001) == approx(0.0638, abs=5e-5)
    reynolds = x.reynolds(x.velocity("10 m3/h", "120 mm"), "120 mm")
    assert x.friction_factor(reynolds, 2 / 120, "colebrook") == approx(0.0469, abs=5e-5)
    water = x.water_vapour_pressure([20, 80]), 3, 0, x.water_density([20, 80])
    assert list(x.npsh(x.air_pressure(0), *water)) == approx([7.11, 2.65], abs=5e-3)
