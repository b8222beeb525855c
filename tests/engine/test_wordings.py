"""One fact of the device in many wordings. Each goes into a report whose arithmetic is right."""

import pytest

COLUMNS = "| Mode | Frequency (MHz) | Max. power (dBm) | Gain (dBi) | Distance (cm) | Power density (mW/cm²) | Limit |"


def mpe(*rows, columns=COLUMNS):
    return "\n".join(["RF exposure under 47 CFR 1.1310", "{}", "", columns, *rows, "", "The device complies."])


# 100 mW / (4π × 20²) = 0.0199 mW/cm², twice that with 3 dBi, and the limits below 1500 MHz are f/1500.
WI_FI = "| Wi-Fi | 2412 | 20 | 0 | 20 | 0.0199 | 1.0 |"
ONE = mpe(WI_FI)
TWO_BANDS = mpe(WI_FI, "| Wi-Fi | 5745 | 20 | 3 | 20 | 0.0397 | 1.0 |")
WITH_LTE = mpe(
    WI_FI, "| LTE Band 2 | 1850 | 20 | 3 | 20 | 0.0397 | 1.0 |", "| LTE Band 12 | 699 | 20 | 0 | 20 | 0.0199 | 0.466 |"
)
# 0.0199 / 0.466 = 0.0427.
TOGETHER = WITH_LTE.replace("{}", "Wi-Fi and LTE transmit at the same time.").replace("The device", "{}\nThe device")
AT_30_CM = mpe("| Wi-Fi | 2412 | 20 | 0 | 30 | 0.00884 | 1.0 |")
FOR_WORKERS = mpe("| Link | 2412 | 40 | 0 | 20 | 1.989 | 5.0 |")
UHF = mpe("| Link | 470 | 36 | 0 | 32 | 0.3094 | 0.3133 |")
AVERAGED = mpe(
    "| Link | 2412 | 20 | 0 | 20 | 20 | 0.00398 | 1.0 |", columns=COLUMNS.replace("| Dist", "| Duty cycle (%) | Dist")
)
CABLED = mpe(
    "| Link | 2412 | 20 | 0 | 3 | 20 | 0.00997 | 1.0 |", columns=COLUMNS.replace("| Dist", "| Cable loss (dB) | Dist")
)
# 1995 mW / 8 / (4π × 20²) = 0.0496 mW/cm², and 824/1500 = 0.549.
GPRS = mpe("| GPRS 850 (1 Tx slot) | 824 | 33 | 0 | 20 | 0.0496 | 0.549 |")
BY_SLOTS = "| Burst average power (dBm) | 1 Tx slot | 2 Tx slots |\n| GPRS 850 | 33 | {} |"
# 16 mW / 5 mm × √2.48 = 5.04.
FOR_LIMBS = """SAR test exclusion, KDB 447498 D01 v06
{}

| Mode | Frequency (MHz) | Tune-up power (mW) | Distance (mm) | Result | Limit |
| BLE | 2480 | 16 | 5 | 5.04 | 7.5 |

No SAR test is needed.
"""
# √(10000 / 4π) = 28.21 cm.
SAFE_DISTANCE = """MPE under 47 CFR 1.1310
| Frequency (MHz) | Tune-up power (dBm) | Gain (dBi) | Limit (mW/cm²) | Safe distance (cm) |
| 5745 | 30 | 10 | 1.0 | 28.21 |

{}
"""
# 10·log(0.466 × 4π × 20² / 251.2) = 9.70 dBi, and 13.01 dBi for a limit of 1.
ALLOWED_GAIN = """MPE under 47 CFR 1.1310
| Band | Frequency (MHz) | Tune-up power (dBm) | Distance (cm) | Limit (mW/cm²) | Allowed gain (dBi) |
| LTE Band 2 | 1850 | 24 | 20 | 1.0 | 13.01 |
| LTE Band 12 | 699 | 24 | 20 | 0.466 | 9.70 |

{}
"""
FAILING = mpe("| Link | 2412 | 40 | 0 | 20 | 1.989 | 1.0 |").replace("{}", "").replace("The device complies.", "{}")

# The report, the rule, the wordings that make it wrong, and those that leave it right.
CASES = [
    (GPRS, "duty-differs", [BY_SLOTS.format(32)], [BY_SLOTS.format(29.5)]),
    (ONE, "power-differs", ["Its output power does not exceed 22 dBm."], ["Its output power does not exceed 20 dBm."]),
    (
        WITH_LTE,
        "no-simultaneous",
        [
            "Simultaneous operation of the transmitters: ☒ Yes ☐ No",
            "| Pairing | Possible |\n| Wi-Fi + LTE | Yes |",
            "| State | Wi-Fi | LTE |\n| Idle | Yes | No |\n| Hotspot | Yes | Yes |",
            "Scenario 2: LTE + WLAN",
            "Wi-Fi stays on while LTE sends.",
            "Transmitters: Two, which can both transmit",
            "Wi-Fi may transmit while LTE is transmitting.",
            "Each radio has its own antenna, and all may be on the air at once.",
            "LTE and Wi-Fi can transmit simultaneously, each on one band at a time.",
            "The two LTE bands cannot run together, but both can transmit with Wi-Fi.",
        ],
        [
            "Simultaneous operation of the transmitters: ☐ Yes ☒ No",
            "| Pairing | Possible |\n| Wi-Fi + LTE | No |",
            "The radios take turns.",
            "Software prevents simultaneous transmission of Wi-Fi and LTE.",
            "Eight users can be logged in simultaneously. The radios are time-multiplexed.",
        ],
    ),
    (
        TOGETHER,
        "sum-incomplete",
        ["0.0397 (LTE B2) + 0.0199 (Wi-Fi) = 0.0596", "Worst case: LTE B2 3.97% + WLAN 1.99% = 5.96%"],
        [
            "0.0427 (LTE B12) + 0.0199 (Wi-Fi) = 0.0626",
            "The worst ratios come to 0.0626 between them.",
            "Sum: 0.043 + 0.020 = 0.063",
            "Together, LTE B12 (4.27%) and Wi-Fi (1.99%) come to a total of 6.26%.",
            "Worst case: LTE 12 (the highest) 4.27% + WLAN 1.99% = 6.26%",
            "| Wi-Fi | LTE | Sum | Limit |\n| 0.0199 | 0.0427 | 0.0626 | 1 |",
            "| Combination | Total ratio |\n| Wi-Fi + LTE B12 | 0.0626 |",
        ],
    ),
    (
        WITH_LTE,
        "band-without-result",
        ["Supported bands: LTE B2/B12/B71", "Radios: ☒ Wi-Fi ☒ LTE ☒ Zigbee", "It includes a Z-Wave transceiver."],
        [
            "Radios: ☒ Wi-Fi ☒ LTE ☐ Zigbee",
            "The chip supports Bluetooth, which is disabled.",
            "LTE Band 17: 704-716 MHz",
            "Broadcast radio: 87.5-108 MHz, reception only",
        ],
    ),
    (
        ONE,
        "tune-up-unused",
        [
            "Rated power: 19 dBm +2/-3 dB",
            "Rated power: 19 dBm (-1/+1.5 dB)",
            "Target power: 19.5 +/- 1.5 dBm",
            "Target power: 20 dBm + 1 dB",
            "The nominal output is 20 dBm, with a tolerance of +1.5/-2.0 dB.",
        ],
        ["Rated power: 19 dBm +1/-3 dB", "Conducted power limit of 15.247: 30 dBm", "Power supply: 12 V, 6.5 W"],
    ),
    (
        TWO_BANDS,
        "gain-differs",
        [
            "Gain (5 GHz / 2.4 GHz): 0 / 3 dBi",
            "The 2.4 GHz and 5 GHz antennas have 3 and 0 dBi respectively.",
            "The antenna has 3 dBi in both bands.",
            "| Antenna | Gain (dBi) |\n| Main | 2.4G: 2.5; 5G: 3.0 |",
        ],
        [
            "Gain (5 GHz / 2.4 GHz): 3 / 0 dBi",
            "The 2.4 GHz and 5 GHz antennas have 0 and 3 dBi respectively.",
            "Gain: 0 dBi @ 2437 MHz, 3 dBi @ 5745 MHz",
            "Test equipment: horn of 12 dBi",
            "Ant 1 / Ant 2: 0 / -1 dBi (2.4 GHz), 2 / 3 dBi (5 GHz)",
            "| Type | Gain (dBi) | Range (MHz) |\n| Panel | 0 / 3 | 2400-2483 / 5725-5850 |",
        ],
    ),
    (
        AVERAGED,
        "duty-differs",
        [
            "Ton = 3 ms, Toff = 7 ms",
            "Duty cycle: 1/2",
            "It may send for 40 ms at most in any 100 ms.",
            "Duty factor: 0.35",
            "A duty factor of one half is declared.",
            "It is keyed for at most a third of the time.",
            "In a 20 ms frame it transmits for 9 ms.",
        ],
        ["Ton = 2 ms, Toff = 8 ms", "Duty cycle: 1:5", "Test software set a duty cycle of 100%."],
    ),
    (
        CABLED,
        "loss-differs",
        [
            "| Cable | Loss (dB) |\n| Short | 1.0 |\n| Long | 3.0 |",
            "The antenna is fitted directly, with no cable.",
            "The shortest cable loses 1.5 dB.",
        ],
        ["Cable loss: 2 dB\nDuplexer loss: 1 dB", "The 6 m cable has an attenuation of 0.5 dB/m."],
    ),
    (
        AT_30_CM,
        "distance-stated",
        [
            "Keep at least 20 cm from any person.",
            "Mount it 25 cm (10 inches) from all persons.",
            "Declared distance: ☒ 25 cm ☐ 30 cm",
            "The antenna sits 22 cm from the face.",
        ],
        [
            "Leave 10 cm from walls and 30 cm from people.",
            "| Part | Description | Gain (dBi) |\n| A1 | Panel, 190 mm | 0 |",
            "A mobile device is defined as one that is kept at least 20 cm from people.",
        ],
    ),
    (
        SAFE_DISTANCE,
        "unsupported-pass",
        ["The device complies when 20 cm is kept from people.", "Workers must keep 30 cm away, and the public 20 cm."],
        ["The public must keep 30 cm away, and workers 15 cm.", "The separation is set to 30 cm instead of 20 cm."],
    ),
    (
        FAILING,
        "unsupported-pass",
        ["Limit exceeded? ☐ Yes ☒ No", "The limit is exceeded at 20 cm. It complies if people keep 25 cm away."],
        ["Verdict: ☐ Pass ☒ Fail", "Non-compliant.", "It meets the limit once the separation is raised to 30 cm."],
    ),
    (
        ALLOWED_GAIN,
        "gain-differs",
        [
            "The gain may be 12 dBi in Band 2 and 11 dBi in Band 12.",
            "Allowed antenna gain: 13.01 dBi (all bands)",
            "Fit at most 12 dBi in Bands 2, 12 and 13.",
        ],
        [
            "Allow 12 dBi in band 2, 9 dBi in band 12.",
            "The gain may be 12 dBi in Band 2 and 9 dBi in Band 12.",
            "Antennas of up to 9.5 dBi may be used.",
        ],
    ),
    (
        FOR_LIMBS,
        "limb-threshold",
        [
            "Position: ☐ Head ☒ Body ☒ Wrist",
            "It is usually carried in a pocket.",
            "| Head | Trunk | Limbs |\n| No | Yes | No |",
        ],
        [
            "Position: ☐ Head ☐ Body ☒ Wrist",
            "It is strapped to the wrist, and takes data from a chest strap.",
            "It is worn on the wrist, next to the skin.",
        ],
    ),
    (
        FOR_WORKERS,
        "limit-value",
        [
            "It is sold to consumers.",
            "Homeowners fit it themselves.",
            "Its users have never had safety training.",
            "User type: residential",
        ],
        ["☐ General public ☒ Workers", "Only trained staff have access."],
    ),
    (
        UHF,
        "band-edge",
        [
            "Any channel between 420 and 470 MHz can be set.",
            "Tuning range (GHz): 0.42-0.47",
            "Lowest channel: 420.025 MHz",
        ],
        ["Lowest channel: 470.025 MHz\nHighest channel: 511.975 MHz", "The antenna covers 420-520 MHz."],
    ),
    (
        ONE,
        "regulator-without-result",
        ["Standards: FCC 2.1091 and RSS-102", "It meets the exposure rules of the USA and of Canada."],
        [
            "RSS-102: not assessed",
            "The laboratory is accredited for RSS-102.",
            "RSS-102 is covered in a separate report.",
        ],
    ),
]


def accused(result):
    return {finding.rule for finding in result.findings if finding.severity != "note"}


@pytest.mark.parametrize(
    ("report", "rule", "words"),
    [pytest.param(report, rule, words, id=words) for report, rule, wrong, _ in CASES for words in wrong],
)
def test_a_wording_that_makes_the_report_wrong(audit, report, rule, words):
    assert accused(audit(report.replace("{}", words))) == {rule}


@pytest.mark.parametrize(
    ("report", "words"), [pytest.param(report, words, id=words) for report, _, _, right in CASES for words in right]
)
def test_a_wording_that_leaves_the_report_right(audit, report, words):
    result = audit(report.replace("{}", words))
    assert (result.status, accused(result)) == ("clean", set())


@pytest.mark.parametrize(
    ("report", "words"),
    [
        (ONE, "Some units reach 23 dBm."),
        (ONE, "Pairing is by Bluetooth."),
        (ONE.replace("Wi-Fi", "BLE"), "Bluetooth: BR/EDR and BLE"),
        (AVERAGED, "It can transmit continuously."),
    ],
)
def test_a_fact_that_nothing_accounts_for_is_at_least_a_question(audit, report, words):
    result = audit(report.replace("{}", words))
    assert (result.status, accused(result)) == ("incomplete", set())


def test_a_list_that_may_be_read_otherwise_accuses_nobody(audit):
    result = audit(TWO_BANDS.replace("{}", "Gains for 2.4 GHz: 0 dBi, or 3 dBi in the upper band"))
    assert not accused(result)


def test_a_flat_limit_that_is_quoted_before_the_results_is_no_figure(audit):
    assert audit(ONE.replace("{}", "VHF limit: 0.2 mW/cm²")).status == "clean"


@pytest.mark.parametrize("power", ["Tune-up power: 1 000.00 mW", "Tune-up power: 30 dBm (1 000 mW)"])
def test_a_space_may_part_thousands(audit, power):
    result = audit(
        f"MPE, 47 CFR 1.1310\nFrequency: 2 412 MHz\n{power}\nGain: 0 dBi\nDistance: 20 cm\n"
        "Power density: 0.1989 mW/cm²\nLimit: 1.0 mW/cm²\nThe device complies."
    )
    assert result.status == "clean"


# 100 mW into 0 dBi at 20 cm: 100 / (4π · 400) = 0.0199 mW/cm².
RESULT = (
    "Frequency (MHz)\tPower (mW)\tGain (dBi)\tDistance (cm)\tS (mW/cm²)\tLimit (mW/cm²)\n2412\t100\t0\t20\t{}\t1.0\n"
)


@pytest.mark.parametrize(
    "quoted",
    [
        "Frequency range (MHz)\tPower density (mW/cm²)\n30 ... 300\t0.2\n300 ... 1500\tf/1500\n1500 ... 100000\t1.0",
        "Frequency range (MHz)\tPower density (mW/cm²)\n30-300\t0.2\n300-1500\tf/1500\nabove 1500\t1.0",
        "The limit of 47 CFR 1.1310 (mW/cm²) applies.",
    ],
)
@pytest.mark.parametrize(("density", "status"), [("0.0199", "clean"), ("0.0099", "flagged")])
def test_a_quoted_rule_changes_nothing(audit, quoted, density, status):
    assert (
        audit(f"MPE, 47 CFR 1.1310\n{quoted}\n\nResults\n{RESULT.format(density)}\nThe device complies.").status
        == status
    )


TWO_LIMITS = """Exposure under 47 CFR 1.1310 and RSS-102 Issue 6

| Mode | Frequency (MHz) | Tune-up EIRP (mW) | R (cm) | S (W/m²) | FCC limit (W/m²) | ISED limit (W/m²) | Verdict |
| RFID | 902.75 | 2000 | 20 | 3.979 | 6.02 | 2.74 | {} |
"""


# 2 W / (4π × 0.2²) = 3.979 W/m², between 902.75/150 and 0.02619 × 902.75^0.6834.
@pytest.mark.parametrize(("verdict", "rules"), [("passed", {"unsupported-pass"}), ("failed", set())])
def test_one_result_is_held_against_each_regulators_limit(audit, verdict, rules):
    assert accused(audit(TWO_LIMITS.format(verdict))) == rules


def test_a_stroke_parts_a_list_of_gains(audit):
    assert accused(audit(TWO_BANDS.replace("{}", "Antenna: 0 dBi (2.4 GHz) / 6 dBi (5 GHz)"))) == {"gain-differs"}


def test_a_table_of_symbols_and_values_is_a_worksheet(audit):
    # 200 mW / (4π × 20²) = 0.0398 mW/cm².
    result = audit(
        "MPE under 47 CFR 1.1310, at 2412 MHz\n\n| P = | 100 mW (20 dBm, upper limit) |\n| G = | 2 numeric |\n"
        "| r = | 20 cm |\n| Power density S = | 0.0298 mW/cm² (limit 1.0 mW/cm²) |\n\nThe device complies."
    )
    assert accused(result) == {"power-density"}


# 12.589 / 10 × √2.462 = 1.98.
EXCLUSION = "Wi-Fi 2.4G: max. power = 11.00 dBm = 12.589 mW\n(12.589 mW / 10 mm) × √2.462 GHz = 1.98 < 3.0\n"


@pytest.mark.parametrize(
    "quoted",
    [
        "",
        "It is excluded when [power (mW) / distance (mm)] × √f(GHz) is no more than 3.0 for 1-g SAR, or 7.5 for 10-g.",
        "Here x = -log10(60/(ERP20·√f)), and ERP20 is 2040·f mW below 1.5 GHz.",
        "Pth is ERP20cm from 20 to 40 cm.",
    ],
)
def test_neither_a_bands_name_nor_a_quoted_formula_makes_a_figure(audit, quoted):
    result = audit(f"SAR test exclusion, KDB 447498 D01 v06\n{quoted}\n\n{EXCLUSION}\nSAR testing is excluded.")
    assert result.status == "clean"


def test_a_sections_number_is_no_limit(audit):
    assert not accused(audit(TOGETHER.replace("{}", "Sum of ratios: 0.0199 + 0.0427 = 0.0626 <\n5. Conclusion")))


def test_a_power_of_no_named_kind_may_be_the_radiated_one(audit):
    # 3.10 dBm = 2.04 mW.
    result = audit(
        "RSS-102 Issue 5, at 5 mm\n\n| Frequency (MHz) | Conducted (dBm) | EIRP (dBm) | Output (mW) | Limit (mW) |\n"
        "| 2450 | 2 | 3.10 | 2.04 | 4 |\n\nThe device is exempt."
    )
    assert "power-conversion" not in accused(result)


def test_a_frame_average_is_for_its_own_columns_slots(audit):
    # 33 - 9.03 = 23.97, 32 - 6.02 = 25.98 and 30 - 3.01 = 26.99.
    result = audit(
        "MPE under 47 CFR 1.1310\n\n| Burst tune-up limit (dBm) | 1 Tx slot | 2 Tx slots | 4 Tx slots |\n"
        "| GSM850 | 33 | 32 | 30 |\n\nAveraged:\n\n| Frame average (dBm) | 1 Tx slot | 2 Tx slots | 4 Tx slots |\n"
        "| GSM850 | 23.97 | 25.98 | 26.99 |\n"
    )
    assert not accused(result)


def test_a_range_of_distances_is_no_prescription(audit):
    assert not accused(audit(SAFE_DISTANCE.replace("{}", "With rotation the safe distance can drop to 21-25 cm.")))


def test_a_share_of_no_time_is_no_duty_cycle(audit):
    assert audit(AVERAGED.replace("{}", "Asleep, it transmits 0% of the time.")).status == "clean"
