"""Which radio a number belongs to, and whether it is the device's at all. Each report's arithmetic is right."""

import pytest

TITLE = "RF exposure under 47 CFR 1.1310"
COLUMNS = "| Mode | Frequency (MHz) | Max. power (dBm) | Gain (dBi) | Distance (cm) | Power density (mW/cm²) | Limit |"


def report(*parts):
    return "\n\n".join([TITLE, *parts, "The device complies."])


def table(*rows):
    return "\n".join([COLUMNS, *rows])


def accused(result):
    return {finding.rule for finding in result.findings if finding.severity != "note"}


def outcome(result):
    return accused(result) or result.status


# 100 mW / (4π × 20²) = 0.0199 mW/cm², and 902/1500 = 0.601.
WI_FI = "| Wi-Fi | 2412 | 20 | 0 | 20 | 0.0199 | 1.0 |"
LORA = "| LoRa | 902 | 20 | 0 | 20 | 0.0199 | 0.601 |"


def test_a_channels_width_is_no_band(audit):
    powers = "| Mode | Tune-up power (dBm) |\n| LoRa BW 500 kHz | 20 |\n| LoRa DTS 250kHz | 19 |"
    assert outcome(audit(report(powers, table(LORA)))) == "clean"


def test_a_rows_name_counts_before_a_frequency_from_another_table(audit):
    channels = "| Mode | Frequency (MHz) | Target power (dBm) |\n| Zigbee | 2405 | 10 |\n| 802.11g | 2437 | 20 |"
    results = """| Mode | Power (dBm) | Gain (dBi) | Power density at 20 cm (mW/cm²) | Limit (mW/cm²) |
| Zigbee | 10 | 0 | 0.00199 | 1.0 |
| 802.11g | 20 | 0 | 0.0199 | 1.0 |"""
    result = audit(report("Wi-Fi: 2412-2462 MHz", channels, results, "The radios take turns."))
    assert (outcome(result), [each.name.split(",")[0] for each in result.transmitters]) == (
        "clean",
        ["Zigbee", "802.11g"],
    )


@pytest.mark.parametrize(
    ("declared", "expected"),
    [
        ("| Radio | Power per port (dBm) | Tx chains |\n| Wi-Fi | 20 | 2 |", {"chains-not-summed"}),
        ("| Radio | Power per port (dBm) | Tx chains |\n| Wi-Fi | 17 | 2 |", "clean"),
        ("Wi-Fi has two transmit chains, and each puts out 20 dBm.", {"chains-not-summed"}),
        ("Wi-Fi has two transmit chains, which together put out 20 dBm.", "clean"),
        ("Wi-Fi is 2x2.\nPower per chain: 5 GHz: not fitted\n2.4 GHz: 20 dBm", {"chains-not-summed"}),
        (
            "Antennas: 2T2R\n\n| Mode | Tune-up (dBm) |\n| Wi-Fi MIMO Ant 0 | 20 |\n| Wi-Fi MIMO Ant 1 | 20 |",
            {"chains-not-summed"},
        ),
    ],
)
def test_chains_are_counted_wherever_they_are_declared(audit, declared, expected):
    assert outcome(audit(report(declared, table(WI_FI)))) == expected


def test_one_bands_chains_are_not_anothers(audit):
    declared = "| Band | Power per port (dBm) |\n| LTE Band 2 | 20 |\n\nOn n78 both ports transmit at once."
    assert "chains-not-summed" not in accused(
        audit(report(declared, table(WI_FI.replace("Wi-Fi | 2412", "LTE Band 2 | 1850"))))
    )


THREE = table(
    WI_FI, "| Bluetooth | 2402 | 20 | 0 | 20 | 0.0199 | 1.0 |", "| Link | 5740 | 20 | 0 | 20 | 0.0199 | 1.0 |"
)


@pytest.mark.parametrize(
    ("said", "expected"),
    [
        ("Wi-Fi, Bluetooth and the audio link can transmit at the same time.", {"sum-incomplete"}),
        ("Co-location: Wi-Fi (one band at a time) + Bluetooth + 5.8 GHz", {"sum-incomplete"}),
        ("The three radios may all be on at once.", {"sum-incomplete"}),
        ("Wi-Fi and Bluetooth can transmit at the same time.", "clean"),
    ],
)
def test_a_radio_of_any_name_belongs_in_its_sum(audit, said, expected):
    assert outcome(audit(report(said, THREE, "Wi-Fi + Bluetooth: 0.0199 + 0.0199 = 0.0398"))) == expected


BLOCK = """{}
Frequency: {} MHz
Maximum power: 20 dBm
Antenna gain: 0 dBi
Distance: 20 cm
Power density: 0.0199 mW/cm²
Limit: 1.0 mW/cm²"""


@pytest.mark.parametrize(("dbm", "expected"), [(20, "clean"), (24, {"power-differs"})])
def test_a_copied_block_is_a_result_of_its_own(audit, dbm, expected):
    declared = f"Bluetooth output power: 20 dBm\nZigbee output power: {dbm} dBm\nThe radios take turns."
    assert outcome(audit(report(declared, BLOCK.format("Bluetooth", 2402), BLOCK.format("Zigbee", 2405)))) == expected


# √(10000 / (4π × 0.2)) = 63.08 cm.
SOLVED = "f = 160 MHz\nP = 10000 mW\nG = 1 (0 dBi)\nS = 0.200 mW/cm²\nR = √(10000 / (4π × 0.200)) = 63.1 cm"


@pytest.mark.parametrize(("cm", "expected"), [(65, "clean"), (50, {"unsupported-pass"})])
def test_the_density_that_a_distance_is_solved_for_is_the_limit(audit, cm, expected):
    assert outcome(audit(report(SOLVED, f"Keep at least {cm} cm from all persons."))) == expected


@pytest.mark.parametrize(
    "quoted",
    [
        "The limit is f/1500 mW/cm² from 300 to 1500 MHz and 1.0 mW/cm² beyond.",
        "From 30 to 300 MHz, 0.2 and 1 mW/cm² hold for the two tiers.",
        "See clause 6.6 for the exemption limit. It rises by a factor of 2.5 for limbs.",
        "The frame average is lower by -9.03, -6.02, -4.26 or -3.01 dB.",
        "| MHz | ≤5 mm | 10 mm |\n| 1900 | 7 mW | 10 mW |\n| 2450 | 4 mW | 7 mW |",
        "Frequency (MHz)   835   1900   2450   3500\nLimit at 5 mm (mW)   17   7   4   2",
        "The exemption holds for an EIRP of:\n• 1 W below 20 MHz\n• 0.6 W from 48 to 300 MHz",
        "With cyclic delay there is no beamforming, and the array gain is 0 dB.",
        "Antennas: (1) Stub, 0.0 dBi\n(2) Chip, -1.0 dBi\n(3) Trace, -2.0 dBi",
        "| Range (MHz) | FCC (W/m²) | ISED (W/m²) |\n| 300-1500 | f/150 | 0.02619 f^0.6834 |\n"
        "| 1500-6000 | 10 | 0.02619 f^0.6834 |\n| 6000-100000 | 10 | 10 |",
        "There is also a receive-only 433.92 MHz input.",
    ],
)
def test_what_is_only_quoted_is_not_the_devices(audit, quoted):
    assert outcome(audit(report(quoted, table(LORA)))) == "clean"


# 90 dBµV/m at 3 m is an EIRP of -5.2 dBm, or 0.302 mW.
FROM_A_FIELD = """Exemption under 47 CFR 1.1307(b)(3)(i)(A)
Frequency: 433.92 MHz
{}

{}
No SAR test is needed.
"""
EIRP = "EIRP = 90.0 - 95.2 = -5.2 dBm = 0.302 mW < 1 mW"
CONDUCTED = "P = 90.0 - 95.2 - ({}) = {} dBm = {} mW < 1 mW"


@pytest.mark.parametrize(
    ("declared", "worked", "expected"),
    [
        ("Field strength at 3 m: 90.0 dBµV/m", EIRP, set()),
        ("Field strength at 3 m: 93.5 dBµV/m", EIRP, {"sum-operand"}),
        ("Field strength at 3 m: 93.5 dBµV/m", f"E = 90.0 dBµV/m\n{EIRP}", {"power-differs"}),
        ("Peak field strength: 93.5 dBµV/m\nAverage field strength: 90.0 dBµV/m", EIRP, set()),
        ("Antenna gain: -3.0 dBi", CONDUCTED.format(-3.0, -2.2, 0.603), set()),
        ("Antenna gain: -3.0 dBi", "P = EIRP - G = -5.2 - (-1.0) = -4.2 dBm = 0.380 mW < 1 mW", {"gain-differs"}),
        ("Antenna gain: -3.0 dBi", CONDUCTED.format(3.0, -8.2, 0.151), {"gain-differs"}),
    ],
)
def test_a_power_from_a_field_strength_takes_what_is_declared(audit, declared, worked, expected):
    assert accused(audit(FROM_A_FIELD.format(declared, worked))) == expected


# 849/1500 = 0.566 and 824/1500 = 0.549: 3% apart.
@pytest.mark.parametrize(("dbm", "density", "severity"), [(26, 0.079, "error"), (10, 0.002, "note")])
def test_a_kinder_edge_is_a_finding_only_where_it_could_matter(audit, dbm, density, severity):
    declared = f"LTE Band 5: 824-849 MHz, tune-up power {dbm} dBm"
    result = audit(report(declared, table(f"| LTE Band 5 | 849 | {dbm} | 0 | 20 | {density} | 0.566 |")))
    [finding] = [each for each in result.findings if each.rule == "band-edge"]
    assert (finding.severity == "note") == (severity == "note")


def test_pth_ends_at_6_ghz_whatever_its_column_is_called(audit):
    text = """SAR-based exemption of 47 CFR 1.1307(b)(3)(i)(B)
| Mode | Band (MHz) | ERP (mW) | Distance (cm) | Threshold (mW) |
| Wi-Fi | {} | 100 | 25 | 3060 |"""
    assert [accused(audit(text.format(band))) for band in ("5180-5825", "5955-7115")] == [set(), {"method-range"}]


def test_two_units_in_a_label_go_with_two_values(audit):
    block = BLOCK.format("Wi-Fi", 2412).replace("power: 20 dBm", "power (dBm / mW): 20.00 / {}")
    assert [outcome(audit(report(block.format(mw)))) for mw in ("100.00", "130.00")] == ["clean", {"power-conversion"}]


def test_each_regulators_sum_is_of_its_own_ratios(audit):
    # 0.199 W/m² against 6.01 and 2.74 W/m² at 902 MHz, and against 10 and 5.37 W/m² at 2412 MHz.
    text = """Exposure under 47 CFR 1.1310 and RSS-102 Issue 6, at 20 cm
| Radio | f (MHz) | EIRP (mW) | S (W/m²) | FCC limit (W/m²) | ISED limit (W/m²) | FCC ratio | ISED ratio |
| LoRa | 902 | 100 | 0.199 | 6.01 | 2.74 | 0.033 | 0.073 |
| Wi-Fi | 2412 | 100 | 0.199 | 10 | 5.37 | 0.020 | 0.037 |

| Combination | Sum of ratios FCC | Sum of ratios ISED |
| LoRa + Wi-Fi | 0.053 | 0.110 |"""
    assert outcome(audit(text)) == "clean"


# 2000 mW / 4π gives 0.2546 mW/cm² at 25 cm and 0.3979 at 20 cm. At 902 MHz the limits are 0.601 and 0.274.
@pytest.mark.parametrize(("cm", "density", "expected"), [(25, 0.2546, set()), (20, 0.3979, {"unsupported-pass"})])
def test_a_worksheets_result_is_held_against_both_its_limits(audit, cm, density, expected):
    text = f"""Exposure under 47 CFR 1.1310 and RSS-102 Issue 6
Frequency: 902 MHz
Maximum EIRP: 2 W
Distance: {cm} cm
Power density: {density} mW/cm²
FCC limit: 0.601 mW/cm²
ISED limit: 2.74 W/m²
The device complies."""
    assert accused(audit(text)) == expected


@pytest.mark.parametrize(("worn", "expected"), [("wrist", set()), ("chest", {"limb-threshold"})])
def test_a_table_value_that_is_multiplied_is_not_the_limit(audit, worn, expected):
    text = f"""SAR exemption under RSS-102 Issue 5. The device is worn on the {worn}.
Date of issue: 2022-03-01
The limits are multiplied by 2.5 for limb-worn devices.
| Frequency (MHz) | Distance (mm) | Tune-up power (mW) | Table limit (mW) | Multiplier | Exemption limit (mW) | Exempt |
| 2450 | 5 | 6.3 | 4 | 2.5 | 10 | Yes |"""
    assert accused(audit(text)) == expected


@pytest.mark.parametrize(
    "inputs",
    [
        "Rated power: 80 mW\nPower with a 25% allowance: 0.1 W",
        "Maximum power: 20 dBm\nIt takes a -2.15 dBi stub or a -3 dBd loop.",
        "Power (dBm): 20\nFrequency (MHz): 2 412",
    ],
)
def test_two_things_side_by_side_are_no_conversion(audit, inputs):
    assert not accused(audit(report(BLOCK.format("Wi-Fi", 2412).replace("Maximum power: 20 dBm", inputs))))


def test_an_aside_doesnt_hide_that_a_power_is_an_eirp(audit):
    # Half of 20 dBm is 16.99 dBm.
    text = (
        "The EIRP, with tolerance and its 3 dBi antenna, is 20 dBm. At a duty cycle of 50%, average EIRP = 16.99 dBm."
    )
    result = audit(report(f"Frequency: 2412 MHz\n{text}\nPower density at 20 cm: 0.00995 mW/cm²"))
    assert (accused(result), {figure.status for figure in result.figures}) == (set(), {"verified"})


def test_a_percentage_among_the_inputs_is_a_duty_cycle(audit):
    columns = COLUMNS.replace("| Gain", "| δ (%) | Gain")
    assert outcome(audit(report(f"{columns}\n| Wi-Fi | 2412 | 20 | 100 | 0 | 20 | 0.0199 | 1.0 |"))) == "clean"


# 20 dBm + 3 dBi is 23 dBm, or 20.85 dBm of ERP. At 2412 MHz, 0.0131 × f^0.6834 is 2.68 W.
@pytest.mark.parametrize(("dbm", "watts", "expected"), [(23.0, 0.2, set()), (20.85, 0.122, {"power-differs"})])
def test_each_regulator_is_given_the_same_eirp(audit, dbm, watts, expected):
    ised = f"""RSS-102 Issue 6
| Mode | Frequency (MHz) | EIRP (dBm) | EIRP (W) | Exemption limit (W) |
| Wi-Fi | 2412 | {dbm} | {watts} | 2.68 |"""
    assert accused(audit(report(table("| Wi-Fi | 2412 | 20 | 3 | 20 | 0.0397 | 1.0 |"), ised))) == expected


@pytest.mark.parametrize(("declared", "expected"), [("±1 dB", set()), ("±2 dB", {"tune-up-unused"})])
def test_the_tolerance_that_is_added_is_the_declared_one(audit, declared, expected):
    block = BLOCK.format("Wi-Fi", 2412).replace("Maximum power: 20 dBm", "Tune-up power = 19 + 1 = 20 dBm")
    assert accused(audit(report(f"Output tolerance: {declared}", block))) == expected


@pytest.mark.parametrize(
    ("ticks", "asked"), [("☒ Beamforming ☐ No beamforming", True), ("☐ Beamforming ☒ No beamforming", False)]
)
def test_a_tick_counts_before_a_note_on_beamforming(audit, ticks, asked):
    declared = f"Wi-Fi: 2TX\nAntenna gain: 0 dBi\n{ticks}\nWith beamforming the gain rises by 10 log(N)."
    result = audit(report(declared, table(WI_FI)))
    assert any(finding.rule == "gain-differs" for finding in result.findings) == asked


def test_a_word_in_the_gains_cell_is_not_the_gain_above(audit):
    rows = "| BLE | 2402 | 20 | 3 | 200 | 0.0397 |\n| Radar | 24150 | 20 | integral | 100 | 0.0199 |"
    columns = "| Mode | f (MHz) | Power (dBm) | Gain (dBi) | EIRP (mW) | Power density at 20 cm (mW/cm²) |"
    assert not accused(audit(report(f"{columns}\n{rows}", "The radios take turns.")))


@pytest.mark.parametrize(("highest", "expected"), [(19.4, set()), (20.9, {"tune-up-below-measured"})])
def test_a_column_for_each_channel_holds_its_measured_power(audit, highest, expected):
    powers = f"""| Mode | 2412 MHz | 2437 MHz | 2462 MHz | Target (dBm) | Tolerance (dB) |
| Wi-Fi | 18.7 | {highest} | 19.1 | 19 | ±1 |"""
    result = audit(report(powers, table(WI_FI).replace("Max. power", "Tune-up power")))
    assert (accused(result), result.gaps) == (expected, ())


def test_a_round_target_is_not_taken_for_milliwatts(audit):
    # 10.5 dBm is 11.2 mW, and 8.6 dBm with 1 dB is 9.1 mW.
    powers = """| Mode | Measured (dBm) | Target (dBm) | Tolerance (dB) |
| 802.11b | 10.50 | 11 | ±1 |
| 802.11g | 8.60 | 9 | ±1 |"""
    assert not accused(audit(report(powers, table(WI_FI))))


# 0.302 mW / 5 mm × √2.48 = 0.095, and 0.479 mW gives 0.151.
@pytest.mark.parametrize(
    ("dbm", "mw", "value", "expected"), [(-3.2, 0.479, 0.151, set()), (-5.2, 0.302, 0.095, {"tune-up-unused"})]
)
def test_a_field_strength_is_no_tune_up_power(audit, dbm, mw, value, expected):
    text = f"""SAR test exclusion, KDB 447498 D01 v06
Production tolerance: ±2 dB
Antenna gain: 0 dBi
EIRP = 90.0 - 95.2 = -5.2 dBm
Maximum tune-up power: {dbm} dBm = {mw} mW
({mw} mW / 5 mm) × √2.48 = {value} < 3.0"""
    assert accused(audit(text)) == expected
