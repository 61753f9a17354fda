"""What a header means, as rules over its terms (see words.py) and its unit. Every example here is a test.

A header's subject is what stands before its first preposition or bracket: "Power" in "Power at the lowest rate".
The first rule that fits the subject decides. If none does, the rules are tried on the whole header. Rules for
narrower meanings therefore stand before the general rule for the same word.
"""

from typing import NamedTuple

from rfexposure.tables.meaning.roles import Role


class Rule(NamedTuple):
    """One meaning of a header. Terms and unit families are set apart by spaces, and examples by bars.

    The subject must hold one of the terms in `about`, and the unit must be of one of the families in `units`; an empty
    one admits any. The header must hold one term from each group in `beside` (groups are set apart by &), and none of
    `unless`. A rule that can lower exposure is `strict`: a word that the vocabulary does not know makes it doubtful.
    """

    name: str
    role: Role
    about: str
    units: str
    examples: str
    counter_examples: str
    beside: str = ""
    unless: str = ""
    strict: bool = False
    doubtful: bool = False


# fmt: off
_NOT_EXPOSURE = (
    Rule("a unit of something else", Role.IGNORE, "", "other",
         "Data rate (Mbps) | Cable loss (dB/100 m) | Supply (V)", "Power at 25 °C (dBm) | Power, 6 Mbps (dBm)",
         unless="period"),
    Rule("spectral density by its unit", Role.SPECTRAL_DENSITY, "", "spectral",
         "EIRP (dBm/MHz) | PSD (dBm/3kHz) | 空中線電力 (mW/MHz)", "EIRP (dBm) | PSD limit (dBm/MHz)", unless="limit"),
    Rule("spectral density by its name", Role.IGNORE, "spectral", "",
         "Power spectral density (dBm) | PSD limit (dBm/MHz)", "Power density (mW/cm2)"),
    Rule("bandwidth", Role.BANDWIDTH, "bandwidth", "frequency none",
         "Bandwidth (MHz) | 99% OBW (kHz) | 带宽 (MHz)", "Power at 20 MHz bandwidth (dBm) | Band (MHz)"),
    Rule("a frequency that is not the carrier", Role.IGNORE, "not-a-carrier receiver unwanted rate", "frequency",
         "SCS (kHz) | Channel spacing (MHz) | Downlink frequency (MHz) | Frequency error (Hz)",
         "Carrier frequency (MHz) | TX/RX frequency (MHz)", unless="transmit"),
    Rule("a level that is not transmitted", Role.IGNORE, "receiver supply unwanted", "power",
         "RX sensitivity (dBm) | DC power (W) | Power consumption (mW) | 2nd harmonic (dBm) | Reflected power (W)",
         "Power on battery (dBm) | 802.11ac power (dBm) | TX power at low supply (dBm)"),
    Rule("a ratio that is not in the feed", Role.IGNORE, "other-loss receiver unwanted", "db",
         "Return loss (dB) | Path loss (dB) | LNA gain (dB) | Isolation (dB) | Body loss (dB) | 回波损耗 (dB)",
         "Cable loss (dB) | Antenna gain (dB)"),
    Rule("a receiving antenna", Role.IGNORE, "receiver", "gain",
         "RX antenna gain (dBi) | GPS antenna gain (dBi)", "TX/RX antenna gain (dBi)", unless="transmit"),
    Rule("a size", Role.IGNORE, "size", "distance",
         "Cable length (m) | Antenna height (m) | Wavelength (cm)", "Distance (cm) | Distance at head height (cm)"),
    Rule("a distance to something else", Role.IGNORE, "", "distance",
         "Far-field distance (m) | Link distance (km) | Antenna spacing (mm) | Distance between antennas (cm)",
         "Antenna to user (mm) | Antenna separation distance (cm)", beside="elsewhere", unless="people"),
    Rule("a remark", Role.IGNORE, "remark", "none", "Notes | Remarque | 备注", "Power (see note) | Gain (dBi) note 2",
         unless="power gain frequency distance eirp erp"),
    Rule("a setting", Role.IGNORE, "setting receiver supply unwanted other-loss", "none share",
         "Power setting | Power class | VSWR | Power supply | RX duty cycle (%) | Return loss", "Power setting (dBm)",
         unless="mode"),
)

_RESULTS = (
    Rule("margin", Role.MARGIN, "margin", "",
         "Margin (dB) | Power compliance margin", "Tune-up margin (dB) | Power with margin (dBm)", unless="tune tolerance"),
    Rule("averaging time", Role.AVERAGING, "period", "none other", "Averaging time (minutes)", "Average power"),
    Rule("the exclusion formula", Role.VALUE, "", "",
         "(P/d)·√f | [power (mW)/d]·sqrt(f)", "√f (GHz)", beside="root & power"),
    Rule("root of the frequency", Role.ROOT_F, "", "", "√f (GHz)", "f (GHz)", beside="root"),
    Rule("greatest gain that passes", Role.MAX_GAIN, "gain", "",
         "Maximum allowable antenna gain (dBi) | Max gain to meet MPE (dBi) | Gain limit (dBi)", "Max antenna gain (dBi)",
         beside="allowed limit"),
    Rule("greatest power that passes", Role.MAX_POWER, "power eirp erp", "power",
         "Max permitted power (dBm) | Allowed EIRP (W)", "Max power (dBm) | Max allowed tune-up power (dBm)",
         beside="allowed", unless="tune tolerance"),
    Rule("least distance that passes", Role.MIN_DISTANCE, "distance separation", "distance none",
         "Safe distance (cm) | Required separation distance (mm) | Distance where Pd = limit (cm)",
         "Minimum separation distance (cm)", beside="safe limit"),
    Rule("percent of the limit", Role.RATIO, "ratio", "share none",
         "MPE ratio | % of limit | S/Limit", "Duty ratio | Gain ratio", unless="duty"),
    Rule("the exclusion value", Role.VALUE, "unrounded", "none", "Calc. thresholds", "Threshold (mW)"),
    Rule("threshold", Role.THRESHOLD, "threshold limit", "power",
         "Exemption threshold (mW) | EIRP limit (dBm) | Limite de puissance (dBm)",
         "Tune-up limit (dBm) | Power (limit 30 dBm) (dBm) | Power for exemption (mW)", unless="tune"),
    Rule("the power that is compared", Role.COMPARED, "compared", "power", "Calculating data (mW)", "Power (mW)"),
    Rule("verdict", Role.VERDICT, "verdict", "none",
         "SAR test exclusion | Test result | MPE compliance", "Compliance limit | Compliance distance",
         unless="limit power field distance"),
    Rule("limit", Role.LIMIT, "limit threshold", "density field magnetic sar none gain share distance db",
         "Power density limit (mW/cm2) | Limit | SAR limit (W/kg) | 限值", "Tune-up limit | Power density (mW/cm2)",
         unless="tune"),
    Rule("power density", Role.DENSITY, "", "density", "Pd at 20 cm (mW/cm2) | S (W/m²)", "Limit (mW/cm2)"),
    Rule("power density with no unit", Role.DENSITY, "density", "none", "Power density | MPE", "Power"),
    Rule("measured SAR", Role.SAR, "", "sar", "Reported SAR 1-g (W/kg)", "SAR limit (W/kg)"),
    Rule("magnetic field", Role.H_FIELD, "", "magnetic", "H (A/m)", "Limit (A/m)"),
    Rule("field strength", Role.FIELD, "", "field", "Emission level (dBµV/m) @ 3 m | E (V/m)", "Limit (dBµV/m)"),
)

_POWERS = (
    Rule("limit on either radiated power", Role.THRESHOLD, "eirp erp", "power",
         "EIRP(ERP) Limit (dBm)", "EIRP (limit 36 dBm) (dBm)", beside="eirp & erp & limit"),
    Rule("EIRP", Role.EIRP, "eirp", "power none",
         "Max tune-up E.I.R.P. (dBm) | PIRE (dBm) | ERP/EIRP (dBm) | 等效全向辐射功率 (dBm)", "EIRP limit (dBm)"),
    Rule("ERP", Role.ERP, "erp", "power none", "ERP (mW) | Effective radiated power (W) | PAR (dBm)", "EIRP (mW)"),
    Rule("EIRP, said in brackets", Role.EIRP, "power tune target radiated", "power none",
         "Output power (EIRP, dBm) | Max power (dBm e.i.r.p.)", "Power (dBm)", beside="eirp"),
    Rule("ERP, said in brackets", Role.ERP, "power tune target radiated", "power none",
         "Power (W ERP) | Puissance (dBm e.r.p.)", "Power (W)", beside="erp"),
    Rule("power with the gain in it", Role.EIRP, "power", "power",
         "Power incl. antenna gain (dBm) | Power + gain (dBm)", "Power without antenna gain (dBm)",
         beside="including & gain", unless="excluding amplifier"),
    Rule("radiated, of either kind", Role.EIRP, "radiated", "power",
         "Radiated power (dBm) | Strahlungsleistung (mW)", "Total radiated power (dBm)", unless="total", doubtful=True),
    Rule("power before its tolerance", Role.TARGET, "power target", "power none",
         "Power without tune-up tolerance (dBm)", "Power with tune-up tolerance (dBm)", beside="excluding & tune tolerance"),
    Rule("tune-up maximum", Role.TUNE_UP, "power tune tolerance max", "power none",
         "Max. tune-up tolerance (㎽) | Power incl. tolerance (dBm) | Tune-up limit (dBm)", "Tune-up power (dBm)",
         beside="tune tolerance & max including limit"),
    Rule("tune-up maximum headed dB", Role.TUNE_UP, "power", "db",
         "Max tune-up power (dB)", "Max tune-up tolerance (dB)", beside="tune & max", unless="tolerance"),
    Rule("target headed dB", Role.TARGET, "power", "db",
         "Target power (dB)", "Target power tolerance (dB)", beside="target", unless="tolerance"),
    Rule("tolerance", Role.TOLERANCE, "tolerance", "power db share none gain",
         "Tune up tolerance (dBm) | Tolérance (dB) | ± (dB) | 公差 (dB) | Gain tolerance (dB)",
         "Frequency tolerance (%) | Target power (dBm) ±2 dB | Uncertainty ± (dB)", unless="frequency uncertainty measured"),
    Rule("tune-up in dB", Role.TOLERANCE, "tune", "db", "Tune-up (dB) | Tune-up margin (dB)", "Tune-up (dBm)"),
    Rule("target", Role.TARGET, "tune target", "power none",
         "Tune-up power (dBm) | Rated output (W) | Nennleistung (dBm)", "Nominal frequency | Typical gain",
         unless="frequency gain distance separation duty record"),
    Rule("power of one chain", Role.CHAIN_POWER, "power", "power",
         "Power per chain (dBm) | Power/port (dBm)", "Chain 1 power (dBm)", beside="per-chain"),
    Rule("total power", Role.TOTAL_POWER, "total", "power", "Total (dBm) | Sum (mW)", "Total EIRP (dBm)"),
    Rule("measured power", Role.MEASURED, "measured reading", "power",
         "Measured power (dBm) | Reading (dBm)", "Measured EIRP (dBm)"),
    Rule("conducted power", Role.POWER, "power", "power",
         "Power at the lowest rate (dBm) | Authorised power (W) | Sendeleistung (dBm) | 空中線電力 (mW) | 출력 (dBm)",
         "Power density (mW/cm2) | Power limit (dBm)"),
    Rule("power of a chain or a channel", Role.POWER, "chain antenna channel transmit max peak average", "power",
         "Chain 0 (dBm) | Ant 2 (mW) | Max (dBm)", "Chain 0 (dBi)", strict=True),
)

_FACTORS = (
    Rule("correction for the duty cycle", Role.ADDED, "duty", "db",
         "Duty factor (dB) | Duty cycle correction (dB)", "Duty cycle (%)"),
    Rule("correction for the duty cycle, with no unit", Role.ADDED, "duty", "none",
         "Duty cycle correction factor", "Duty factor", beside="correction", doubtful=True),
    Rule("duty cycle of a test", Role.IGNORE, "duty", "share none",
         "Test mode duty cycle (%) | Min duty (%)", "Max duty cycle (%)", beside="test measured min"),
    Rule("duty cycle", Role.DUTY, "duty", "share none",
         "Duty cycle (%) | Rapport cyclique (%) | 占空比", "Duty factor (dB) | Power with duty cycle (dBm)", strict=True),
    Rule("gain of an amplifier", Role.ADDED, "amplifier", "db gain none",
         "FEM gain (dB) | PA gain (dB) | Booster (dB)", "Antenna gain (dB) | FEM loss (dB) | PA output",
         unless="loss power record name mode"),
    Rule("loss in the test set-up", Role.ADDED, "loss feed", "db none",
         "Test cable loss (dB)", "Cable loss (dB)", beside="test measured correction", doubtful=True),
    Rule("feed loss", Role.LOSS, "loss", "db none",
         "Cable loss (dB) | Loss (dB) | Kabeldämpfung (dB) | 线损 (dB)", "Return loss (dB) | Gain incl. cable loss (dB)",
         strict=True),
    Rule("feed loss, by the part's name", Role.LOSS, "feed", "db",
         "Cable (dB) | Feeder attenuation (dB)", "Cable length (m) | System gain (dB)", unless="gain", strict=True),
    Rule("directional gain", Role.DIRECTIONAL_GAIN, "directional", "gain db none",
         "Directional gain (dBi) | DG (dBi) | Total antenna gain (dBi)", "Antenna gain (dBi)"),
    Rule("gain of an array", Role.DIRECTIONAL_GAIN, "array", "gain db",
         "Beamforming gain (dB) | Array gain (dB)", "Gain with array (dBi)"),
    Rule("antenna gain in dB", Role.GAIN, "gain", "db none",
         "Antenna gain (dB) | Gain | Antennengewinn", "PA gain (dB)", strict=True),
    Rule("antenna gain", Role.GAIN, "", "gain",
         "Peak gain (dBi) | Ant 1 (dBi) | Antenna Gain (Nemeric) | 안테나 이득 (dBi)", "Max allowed gain (dBi)"),
    Rule("power headed dB, or with no unit", Role.POWER, "power", "db none",
         "Output power | Conducted power (dB)", "Power offset (dB) | Power type",
         unless="correction uncertainty name mode not-a-carrier record"),
    Rule("a correction", Role.ADDED, "correction attenuation uncertainty", "db none",
         "Offset (dB) | Attenuator (dB) | Uncertainty ± (dB)", "Frequency offset | RB offset",
         unless="frequency rate channel", doubtful=True),
)

_PLACES = (
    Rule("distance of a measurement", Role.FIELD_DISTANCE, "distance range measured test", "distance",
         "Test distance (m) | Measured at (m) | Messabstand (m)", "Min. test separation distance (mm)",
         beside="test measured", unless="separation people"),
    Rule("distance of a measurement, with no unit", Role.FIELD_DISTANCE, "distance", "none",
         "Measurement distance", "Distance", beside="test measured", unless="separation people"),
    Rule("distance to people", Role.DISTANCE, "distance separation spacing", "distance",
         "Distance to the nearest neighbour (m) | Body gap (mm)", "Antenna height (m)", beside="people"),
    Rule("from the antenna to people", Role.DISTANCE, "", "distance",
         "Antenna to user (mm) | Radiator to body (cm)", "Body range (m) | Body (m)",
         beside="people & antenna", unless="range gain loss duty power frequency factor correction", strict=True),
    Rule("the nearest people", Role.DISTANCE, "people", "distance",
         "Nearest public access (m) | Closest person (m)", "Body height (m) | Public (m)",
         beside="nearest", unless="size range", strict=True),
    Rule("distance", Role.DISTANCE, "distance separation spacing", "distance none",
         "Min. test separation distance (mm) | R (cm) | Abstand (cm) | 이격거리 (cm)", "Channel separation | Range (m)",
         unless="channel frequency elsewhere", strict=True),
    Rule("frequency", Role.FREQUENCY, "frequency", "frequency none",
         "Channel Freq. (GHz) | Fréquence (MHz) | 周波数 (MHz) | Frequency band", "Frequency tolerance | Frequency offset",
         unless="tolerance correction uncertainty", strict=True),
    Rule("band, in figures", Role.BAND, "band", "frequency", "Band (MHz)", "Bandwidth (MHz)"),
    Rule("range of hopping", Role.FREQUENCY, "range", "frequency",
         "Hop range (MHz) | Hop range (GHz)", "Hop spacing (MHz)", beside="hopping"),
    Rule("frequency of a channel", Role.FREQUENCY, "channel range transmit low mid high", "frequency",
         "Channel (MHz) | Uplink (MHz) | Low (MHz)", "Channel spacing (MHz)", strict=True),
)

_NAMES = (
    Rule("field strength with no unit", Role.FIELD, "field", "none", "Field strength", "Far field"),
    Rule("extremity", Role.EXTREMITY, "extremity", "none", "Extremity | Limb-worn", "Extremity limit"),
    Rule("implant", Role.IMPLANT, "implant", "none", "Implant | Implanted", "Implant depth (mm)"),
    Rule("result", Role.VALUE, "result", "none", "Result | Calculation results", "Result (mW/cm2)"),
    Rule("SAR with no unit", Role.SAR, "sar", "none", "1-g SAR", "SAR limit"),
    Rule("method", Role.METHOD, "method", "none", "Method", "Mode"),
    Rule("rules", Role.RULES, "rules", "none", "Rules | Regulator", "Rule value"),
    Rule("markets", Role.MARKETS, "markets", "none distance",
         "Markets | Sold in | Region | Market(s) | Country/Region", "Field region"),
    Rule("tier", Role.TIER, "tier", "none", "Exposure category", "Exposure distance"),
    Rule("number of chains", Role.CHAIN_COUNT, "", "none",
         "NTX | No. of antennas | Transmit chains | # TX", "Chain | Antenna no.", beside="count"),
    Rule("number of like sources", Role.COPIES, "", "none",
         "Qty | No. of carriers | Number of Yagis in array", "Number of channels | No. of antennas", beside="copies"),
    Rule("kind of power", Role.POWER_KIND, "power", "none", "Power type", "Antenna type", beside="name"),
    Rule("an antenna's code", Role.ANTENNA, "antenna", "none", "Antenna ID | Antenna P/N", "Antenna no.", beside="code"),
    Rule("kind of antenna", Role.ANTENNA, "antenna", "none", "Antenna type | Ant. name", "Antenna", beside="name"),
    Rule("chain", Role.CHAIN, "chain antenna", "none",
         "Chain | TX Port | Ant. | Antenna no. | RF path", "Antenna type | Antenna efficiency", unless="size record mode"),
    Rule("mode", Role.MODE, "mode", "none", "Operating mode | Modulation | 模式", "Model"),
    Rule("radio", Role.RADIO, "radio technology", "none",
         "Radio | Technology | Transmitter | 模块", "Module serial number", unless="record band"),
    Rule("band", Role.BAND, "band", "none", "Band | LTE band | 频段", "Bandwidth"),
    Rule("channel", Role.CHANNEL, "channel", "none", "Channel | CH | Kanal", "Channel spacing", unless="not-a-carrier"),
    Rule("a name", Role.MODE, "name", "none", "Type | Name | Description", "Connector type", unless="record feed"),
    Rule("a record", Role.IGNORE, "record rate size tolerance not-a-carrier uncertainty elsewhere", "none share",
         "Serial no. | Data rate | Efficiency (%) | Frequency tolerance (%)", "Power at the lowest rate (dBm)"),
)

BY_UNIT_ALONE = (
    Rule("something in a unit of power", Role.POWER, "", "power", "Level (dBm)", "Power (dBm)", strict=True),
    Rule("something in dB", Role.ADDED, "", "db", "Extra (dB)", "Cable (dB)", doubtful=True),
    Rule("something in a unit of frequency", Role.FREQUENCY, "", "frequency", "Carrier (MHz)", "SCS (kHz)", strict=True),
    Rule("something in a unit of length", Role.DISTANCE, "", "distance", "Range (m)", "Distance (m)", doubtful=True),
)
"""For a header that no rule fits. Unless the header is the unit and nothing else, the reader treats it as a doubt."""
# fmt: on

RULES = (*_NOT_EXPOSURE, *_RESULTS, *_POWERS, *_FACTORS, *_PLACES, *_NAMES)
