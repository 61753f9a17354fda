"""The rules' figures, written down apart from the product. Never correct one from the product's output.

A row of limits is (lowest MHz, highest MHz, E in V/m, H in A/m, S in W/m², averaging in minutes). A cell is a number,
a function of the frequency in MHz, or None where the rule gives no limit.
"""

from math import log10, sqrt

MW_CM2 = 10  # in W/m²

# 47 CFR 1.1310, Table 1
FCC_GENERAL = [
    (0.3, 1.34, 614, 1.63, 100 * MW_CM2, 30),
    (1.34, 30, lambda f: 824 / f, lambda f: 2.19 / f, lambda f: 180 / f**2 * MW_CM2, 30),
    (30, 300, 27.5, 0.073, 0.2 * MW_CM2, 30),
    (300, 1500, None, None, lambda f: f / 1500 * MW_CM2, 30),
    (1500, 100_000, None, None, 1.0 * MW_CM2, 30),
]
FCC_OCCUPATIONAL = [
    (0.3, 3, 614, 1.63, 100 * MW_CM2, 6),
    (3, 30, lambda f: 1842 / f, lambda f: 4.89 / f, lambda f: 900 / f**2 * MW_CM2, 6),
    (30, 300, 61.4, 0.163, 1.0 * MW_CM2, 6),
    (300, 1500, None, None, lambda f: f / 300 * MW_CM2, 6),
    (1500, 100_000, None, None, 5 * MW_CM2, 6),
]


def canadian_minutes(f):
    return 616_000 / f**1.2


# Safety Code 6 (2015). Where there is no limit on heating, that on nerve stimulation stands.
SC6_GENERAL = [
    (0.003, 0.1, 83, 90, None, None),
    (0.1, 1.1, 83, lambda f: 0.73 / f, None, 6),
    (1.1, 10, lambda f: 87 / f**0.5, lambda f: 0.73 / f, None, 6),
    (10, 20, 27.46, 0.0728, 2, 6),
    (20, 48, lambda f: 58.07 / f**0.25, lambda f: 0.1540 / f**0.25, lambda f: 8.944 / f**0.5, 6),
    (48, 300, 22.06, 0.05852, 1.291, 6),
    (300, 6000, lambda f: 3.142 * f**0.3417, lambda f: 0.008335 * f**0.3417, lambda f: 0.02619 * f**0.6834, 6),
    (6000, 15_000, 61.4, 0.163, 10, 6),
    (15_000, 150_000, 61.4, 0.163, 10, canadian_minutes),
    (150_000, 300_000, lambda f: 0.158 * f**0.5, lambda f: 4.21e-4 * f**0.5, lambda f: 6.67e-5 * f, canadian_minutes),
]
SC6_OCCUPATIONAL = [
    (0.003, 0.1, 170, 180, None, None),
    (0.1, 1.29, 170, lambda f: 1.6 / f, None, 6),
    (1.29, 10, lambda f: 193 / f**0.5, lambda f: 1.6 / f, None, 6),
    (10, 20, 61.4, 0.163, 10, 6),
    (20, 48, lambda f: 129.8 / f**0.25, lambda f: 0.3444 / f**0.25, lambda f: 44.72 / f**0.5, 6),
    (48, 100, 49.33, 0.1309, 6.455, 6),
    (100, 6000, lambda f: 15.60 * f**0.25, lambda f: 0.04138 * f**0.25, lambda f: 0.6455 * f**0.5, 6),
    (6000, 15_000, 137, 0.364, 50, 6),
    (15_000, 150_000, 137, 0.364, 50, canadian_minutes),
    (150_000, 300_000, lambda f: 0.354 * f**0.5, lambda f: 9.40e-4 * f**0.5, lambda f: 3.33e-4 * f, canadian_minutes),
]

# RSS-102 Issue 4, from Safety Code 6 (2009). S is given only above 100 MHz.
ISSUE_4_GENERAL = [
    (0.003, 1, 280, 2.19, None, 6),
    (1, 10, lambda f: 280 / f, lambda f: 2.19 / f, None, 6),
    (10, 30, 28, lambda f: 2.19 / f, None, 6),
    (30, 100, 28, 0.073, None, 6),
    (100, 300, 28, 0.073, 2, 6),
    (300, 1500, lambda f: 1.585 * f**0.5, lambda f: 0.0042 * f**0.5, lambda f: f / 150, 6),
    (1500, 15_000, 61.4, 0.163, 10, 6),
    (15_000, 150_000, 61.4, 0.163, 10, canadian_minutes),
    (150_000, 300_000, lambda f: 0.158 * f**0.5, lambda f: 4.21e-4 * f**0.5, lambda f: 6.67e-5 * f, canadian_minutes),
]
ISSUE_4_OCCUPATIONAL = [
    (0.003, 1, 600, 4.9, None, 6),
    (1, 10, lambda f: 600 / f, lambda f: 4.9 / f, None, 6),
    (10, 30, 60, lambda f: 4.9 / f, None, 6),
    (30, 100, 60, 0.163, None, 6),
    (100, 300, 60, 0.163, 10, 6),
    (300, 1500, lambda f: 3.54 * f**0.5, lambda f: 0.0094 * f**0.5, lambda f: f / 30, 6),
    (1500, 15_000, 137, 0.364, 50, 6),
    (15_000, 150_000, 137, 0.364, 50, canadian_minutes),
    (150_000, 300_000, lambda f: 0.354 * f**0.5, lambda f: 9.4e-4 * f**0.5, lambda f: 3.33e-4 * f, canadian_minutes),
]


def european_minutes(f):
    return 68 / (f / 1000) ** 1.05


# Recommendation 1999/519/EC
EU_GENERAL = [
    (0.003, 0.1, 87, 5, None, None),
    (0.1, 0.15, 87, 5, None, 6),
    (0.15, 1, 87, lambda f: 0.73 / f, None, 6),
    (1, 10, lambda f: 87 / f**0.5, lambda f: 0.73 / f, None, 6),
    (10, 400, 28, 0.073, 2, 6),
    (400, 2000, lambda f: 1.375 * f**0.5, lambda f: 0.0037 * f**0.5, lambda f: f / 200, 6),
    (2000, 10_000, 61, 0.16, 10, 6),
    (10_000, 300_000, 61, 0.16, 10, european_minutes),
]
# Directive 2013/35/EU. It gives B in µT where the others give H.
DIRECTIVE_2013_35 = [
    (0.1, 1, 610, lambda f: 2 / f, None, 6),
    (1, 10, lambda f: 610 / f, lambda f: 2 / f, None, 6),
    (10, 400, 61, 0.2, None, 6),
    (400, 2000, lambda f: 3 * f**0.5, lambda f: 0.01 * f**0.5, None, 6),
    (2000, 6000, 140, 0.45, None, 6),
    (6000, 10_000, 140, 0.45, 50, 6),
    (10_000, 300_000, 140, 0.45, 50, european_minutes),
]

# ICNIRP 1998, Table 6: workers. The public's Table 7 is the Recommendation's.
ICNIRP_1998_OCCUPATIONAL = [
    (0.065, 0.1, 610, lambda f: 1.6 / f, None, None),
    (0.1, 1, 610, lambda f: 1.6 / f, None, 6),
    (1, 10, lambda f: 610 / f, lambda f: 1.6 / f, None, 6),
    (10, 400, 61, 0.16, 10, 6),
    (400, 2000, lambda f: 3 * f**0.5, lambda f: 0.008 * f**0.5, lambda f: f / 40, 6),
    (2000, 10_000, 137, 0.36, 50, 6),
    (10_000, 300_000, 137, 0.36, 50, european_minutes),
]

# Japan. The rule's H from 300 MHz, √f / 237.8, is cut to four figures.
JAPAN_GENERAL = [
    (0.1, 3, 275, lambda f: 2.18 / f, None, 6),
    (3, 30, lambda f: 824 / f, lambda f: 2.18 / f, None, 6),
    (30, 300, 27.5, 0.0728, 0.2 * MW_CM2, 6),
    (300, 1500, lambda f: 1.585 * f**0.5, lambda f: round(1 / 237.8, 6) * f**0.5, lambda f: f / 1500 * MW_CM2, 6),
    (1500, 300_000, 61.4, 0.163, 1 * MW_CM2, 6),
]
JAPAN_OCCUPATIONAL = [
    (0.1, 3, 614, lambda f: 4.87 / f, None, 6),
    (3, 30, lambda f: 1842 / f, lambda f: 4.87 / f, None, 6),
    (30, 300, 61.4, 0.163, 1 * MW_CM2, 6),
    (300, 1500, lambda f: 3.54 * f**0.5, lambda f: 0.0094 * f**0.5, lambda f: f / 300 * MW_CM2, 6),
    (1500, 300_000, 137, 0.364, 5 * MW_CM2, 6),
]

# ICNIRP 2020, Table 5 (whole body) and Table 6 (local)
ICNIRP_GENERAL = [
    (0.1, 30, lambda f: 300 / f**0.7, lambda f: 2.2 / f, None, 30),
    (30, 400, 27.7, 0.073, 2, 30),
    (400, 2000, lambda f: 1.375 * f**0.5, lambda f: 0.0037 * f**0.5, lambda f: f / 200, 30),
    (2000, 300_000, None, None, 10, 30),
]
ICNIRP_OCCUPATIONAL = [
    (0.1, 30, lambda f: 660 / f**0.7, lambda f: 4.9 / f, None, 30),
    (30, 400, 61, 0.16, 10, 30),
    (400, 2000, lambda f: 3 * f**0.5, lambda f: 0.008 * f**0.5, lambda f: f / 40, 30),
    (2000, 300_000, None, None, 50, 30),
]
ICNIRP_LOCAL_GENERAL = [
    (0.1, 30, lambda f: 671 / f**0.7, lambda f: 4.9 / f, None, 6),
    (30, 400, 62, 0.163, 10, 6),
    (400, 2000, lambda f: 4.72 * f**0.43, lambda f: 0.0123 * f**0.43, lambda f: 0.058 * f**0.86, 6),
    (2000, 6000, None, None, 40, 6),
    (6000, 300_000, None, None, lambda f: 55 / (f / 1000) ** 0.177, 6),
    (300_000, 300_000, None, None, 20, 6),
]
ICNIRP_LOCAL_OCCUPATIONAL = [
    (0.1, 30, lambda f: 1504 / f**0.7, lambda f: 10.8 / f, None, 6),
    (30, 400, 139, 0.36, 50, 6),
    (400, 2000, lambda f: 10.58 * f**0.43, lambda f: 0.0274 * f**0.43, lambda f: 0.29 * f**0.86, 6),
    (2000, 6000, None, None, 200, 6),
    (6000, 300_000, None, None, lambda f: 275 / (f / 1000) ** 0.177, 6),
    (300_000, 300_000, None, None, 100, 6),
]

# Each of these is (general, occupational).
# Nerve stimulation up to 10 MHz, as (V/m, A/m). The Directive gives 100 µT.
SC6_STIMULATION = ((83, 90), (170, 180))
ICNIRP_STIMULATION = ((83, 21), (170, 80))
EU_STIMULATION = ((87, 5), (170, 100 / 1.256637))
ICNIRP_1998_STIMULATION = ((87, 5), (610, 24.4))
# SAR in W/kg: whole body, head and trunk, limbs
SAR_OVER_1_G = ((0.08, 1.6, 4), (0.4, 8, 20))
SAR_OVER_10_G = ((0.08, 2, 4), (0.4, 10, 20))
# RPS S-1 in mW: up to which MHz, for the public, for workers
AUSTRALIA_MW = ((6000, 20, 100), (30_000, 8, 40), (300_000, 4, 20))
# EN 62479 in mW: head and trunk, limbs
EN_62479_MW = ((20, 40), (100, 200))

# 47 CFR 1.1307(b)(3)(i)(C): W of ERP at 1 m
FCC_ERP_W = [
    (0.3, 1.34, 1920),
    (1.34, 30, lambda f: 3450 / f**2),
    (30, 300, 3.83),
    (300, 1500, lambda f: 0.0128 * f),
    (1500, 100_000, 19.2),
]


def pth_mw(mhz, cm):
    """47 CFR 1.1307(b)(3)(i)(B), for 0.3 to 6 GHz and 0.5 to 40 cm."""
    ghz = mhz / 1000
    erp20 = 2040 * ghz if ghz < 1.5 else 3060
    x = -log10(60 / (erp20 * sqrt(ghz)))
    return erp20 * (cm / 20) ** x if cm <= 20 else erp20


MILLIMETRES = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50)
# KDB 447498 D04, Table B.2, in mW
PTH_EXAMPLES = {
    300: (39, 65, 88, 110, 129, 148, 166, 184, 201, 217),
    450: (22, 44, 67, 89, 112, 135, 158, 180, 203, 226),
    835: (9, 25, 44, 66, 90, 116, 145, 175, 207, 240),
    1900: (3, 12, 26, 44, 66, 92, 122, 157, 195, 236),
    2450: (3, 10, 22, 38, 59, 83, 111, 143, 179, 219),
    3600: (2, 8, 18, 32, 49, 71, 96, 125, 158, 195),
    5800: (1, 6, 14, 25, 40, 58, 80, 106, 136, 169),
}
D04_EXTREMITY_FACTOR = 2.5

# KDB 447498 D01 v06, as (1 g, 10 g)
V06_NUMERIC = (3.0, 7.5)
V06_ESTIMATE_DIVISOR = (7.5, 18.75)
V06_ESTIMATE_BEYOND_50_MM = (0.4, 1.0)


def v06_mw(mhz, mm, numeric):
    """Section 4.3.1, up to 6 GHz."""
    if mhz < 100:
        factor = 1 + log10(100 / mhz)
        return v06_mw(100, mm, numeric) * factor if mm > 50 else v06_mw(100, 50, numeric) * factor / 2
    if mm <= 50:
        return numeric * max(mm, 5) / sqrt(mhz / 1000)
    return v06_mw(mhz, 50, numeric) + (mm - 50) * (mhz / 150 if mhz <= 1500 else 10)


# RSS-102: SAR exemption limits in mW
ISSUE_5_MW = {
    300: (71, 101, 132, 162, 193, 223, 254, 284, 315, 345),
    450: (52, 70, 88, 106, 123, 141, 159, 177, 195, 213),
    835: (17, 30, 42, 55, 67, 80, 92, 105, 117, 130),
    1900: (7, 10, 18, 34, 60, 99, 153, 225, 316, 431),
    2450: (4, 7, 15, 30, 52, 83, 123, 173, 235, 309),
    3500: (2, 6, 16, 32, 55, 86, 124, 170, 225, 290),
    5800: (1, 6, 15, 27, 41, 56, 71, 85, 97, 106),
}
ISSUE_6_MW = {
    300: (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
    450: (32, 71, 87, 104, 124, 147, 175, 208, 248, 296),
    835: (21, 32, 41, 54, 72, 96, 129, 172, 228, 298),
    1900: (6, 10, 18, 33, 57, 92, 138, 194, 257, 323),
    2450: (3, 7, 16, 32, 56, 89, 128, 170, 209, 245),
    3500: (2, 6, 15, 29, 50, 72, 94, 114, 134, 158),
    5800: (1, 5, 13, 23, 32, 41, 54, 74, 102, 128),
}
RSS_LIMB_FACTOR = 2.5
RSS_CONTROLLED_FACTOR = 5
RSS_SHARE_OF_SAR_LIMIT = 0.25
# Within 6 to 30 GHz: the limit in mW, and its term in the total exposure ratio
RSS_IPD = (6000, 30_000, 1, 0.1)
# W of EIRP beyond 20 cm. The rule starts at 3 kHz and ends at 300 GHz.
RSS_EIRP_W = [
    (0.003, 20, 1),
    (20, 48, lambda f: 4.49 / f**0.5),
    (48, 300, 0.6),
    (300, 6000, lambda f: 0.0131 * f**0.6834),
    (6000, 300_000, 5),
]
ISSUE_4_EIRP_W = [(0.003, 1500, 2.5), (1500, 300_000, 5)]
# (lowest MHz, highest MHz, general mW, occupational mW)
ISSUE_4_MW = [(0.003, 1000, 200, 1000), (1000, 2200, 100, 500), (2200, 3000, 20, 100), (3000, 6000, 10, 50)]

# OET Bulletin 65, on power density
REFLECTION = {"none": 1, "ground": 2.56, "full": 4}
# Its Supplement B
MODE_DUTY = {"ssb": 0.2, "ssb-processed": 0.5, "cw": 0.4, "fm": 1, "digital": 1, "carrier": 1}
ANTENNA_DBI = {
    "triband-20m": 6.5,
    "triband-15m": 7,
    "triband-10m": 8,
    "quarter-wave": 1,
    "dipole": 2,
    "five-eighths": 4,
    "discone": 2,
    "yagi-17": 16.8,
}
# 47 CFR 1.1307(b)(4) and (5)
SIGNS = {1: ("INFORMATION", "green"), 2: ("NOTICE", "blue"), 3: ("CAUTION", "yellow"), 4: ("WARNING", "orange")}
CATEGORY_4_TIMES_OCCUPATIONAL = 10
SHARED_RESPONSIBILITY = 0.05

# The allocations of 47 CFR 97.301, from memory. On 60 m and 1.25 m these are the outer edges of several parts.
AMATEUR_MHZ = {
    "630 m": (0.472, 0.479),
    "160 m": (1.8, 2.0),
    "80 m": (3.5, 4.0),
    "60 m": (5.33, 5.41),
    "40 m": (7.0, 7.3),
    "30 m": (10.1, 10.15),
    "20 m": (14.0, 14.35),
    "17 m": (18.068, 18.168),
    "15 m": (21.0, 21.45),
    "12 m": (24.89, 24.99),
    "10 m": (28.0, 29.7),
    "6 m": (50, 54),
    "2 m": (144, 148),
    "1.25 m": (219, 225),
    "70 cm": (420, 450),
    "33 cm": (902, 928),
    "23 cm": (1240, 1300),
    "13 cm and up": (2300, 100_000),
}


def value(cell, mhz):
    return cell(mhz) if callable(cell) else cell


def probes(low, high):
    """Both edges of a row, a point just inside each, and its middle."""
    return [low, high] if low == high else [low, low * (1 + 1e-9), sqrt(low * high), high * (1 - 1e-9), high]
