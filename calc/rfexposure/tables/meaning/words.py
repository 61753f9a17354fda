"""The terms that headers, labels and notes are made of, in English, French, German, Chinese, Japanese and Korean.

A term has two patterns over lower-case text. The first must match whole words, so that "ised" is not found in
"authorised". The second may stand inside a word, as it must in German compounds and in scripts with no spaces.
"""

import re
from functools import lru_cache
from typing import NamedTuple

# fmt: off
TERMS: dict[str, tuple[str, str]] = {
    # Quantities
    "power": (r"powers?|pwr|pow|p(?!/n)|p ?(?:out|tx|t|max|avg|av|cond|peak|pk|rf)|txp|outputs?|o/p|conducted"
              r"|cond|pep|trp|wattage"
              r"|(?:tx|transmit|rf) level|puissances?|pot[eê]ncia|potenza|vermogen|moc",
              r"leistung|功率|電力|出力|출력|전력|мощность"),
    "conducted": (r"conducted|cond|conduite", r"leitungsgeb|传导|傳導|伝導|전도"),
    "eirp": (r"e ?i ?r ?p|p ?i ?r ?e|^pg$|isotrop\w*", r"全向辐射|全向輻射|等方|등방"),
    "erp": (r"e ?r ?p|p a r|^par(?= max|$)|effective radiated|apparente rayonnée",
            r"有效辐射|有效輻射|実効[輻放]射|실효 ?[복방]사"),
    "radiated": (r"radiated|rayonnée|radiada|ota",
                 r"strahlungsleistung|abgestrahlt|辐射功率|輻射功率|[輻放]射電力|[복방]사 ?전력"),
    "gain": (r"gains?|^g\d?|g ?ant|gt|gtx|ag|directivity|ganancia|guadagno|ganho",
             r"gewinn|增益|利得|ゲイン|이득|게인|усиление"),
    "frequency": (r"fr[eé][qc]\w*|frq|^f|fc|f ?(?:low|high|min|max|start|stop)|qrg",
                  r"frequenz|[频頻][率点點]|周波数|주파수|частота"),
    "distance": (r"dist|distances?|distancia|distanza|^[dr]|min [dr]|gap|clearance|standoff|stand off|proximity",
                 r"abstand|entfernung|距离|距離|间距|間距|거리|расстояние"),
    "separation": (r"s[eé]parations?|sep|separated|éloignement", r"離隔|이격|间隔|間隔"),
    "spacing": (r"spacing|spaced|apart|pitch", ""),
    "range": (r"ranges?", ""),
    "tune": (r"tune ?up|tune|turn ?up|tuning|tuned", r"调谐|チューンアップ|튠업"),
    "target": (r"target|nominal\w*|nom|rated|cible|typical|typ",
               r"nenn|soll|目[标標]|标称|標稱|额定|額定|定格|公称|목표|정격"),
    "tolerance": (r"tol[eé]ran\w+|tol|tolleranza|±|variation|accuracy|spread|(?:production|manufacturing|power) margin",
                  r"toleranz|abweichung|streuung|[公容误誤偏允]差|오차|공차|편차|допуск"),
    "uncertainty": (r"uncertaint\w+|incertitude", r"unsicherheit|不确定度|不確かさ|불확도"),
    "correction": (r"corrections?|corr|offset|adder|compensation|cf|dcf|dccf", r"korrektur|修正|補正|보정"),
    "factor": (r"factors?", r"faktor|因子|係数"),
    "loss": (r"loss(?:es)?|pertes?|p[eé]rdidas?|il", r"dämpfung|verlust|[损損][耗失]|线损|線損|ロス|손실"),
    "attenuation": (r"attenuat\w+|atten|att|pad|atténuation", r"衰减|減衰|감쇠"),
    "duty": (r"duty(?: ?cycle)?|rapport cyclique|ciclo de trabajo",
             r"tastgrad|tastverhältnis|einschaltdauer|占空比|佔空比|デューティー?比?|듀티(?: ?사이클|비)?"),
    "density": (r"densit\w+|densidad|pd|mpe|^s", r"dichte|密度|밀도"),
    "field": (r"field str\w+|e ?field|electric field|champ", r"feldstärke|场强|場強|電界|전계"),
    "sar": (r"sar|das", ""),
    "limit": (r"limits?|limites?|limitation|permissible|reference level", r"grenzwert|限[值値制]|基準値|기준|제한"),
    "threshold": (r"thresh\w*|p ?th|exempt\w*|exclusion|seuil", r"阈值|閾値"),
    "allowed": (r"allow\w*|permi[st]\w*|most|to meet|according to", "zulässig"),
    "margin": (r"margins?|marge|headroom", r"余量|裕量|マージン|마진"),
    "ratio": (r"ratios?|share|fraction|of (?:the )?limit|ter", r"/ ?limit|比值|比率"),
    "result": (r"results?|calc\w*|answer|^value$|r[ée]sultats?|computed|predicted", r"ergebnis|结果|結果|결과"),
    "verdict": (r"verdict|pass\w*|compl[iy]\w*|conclusion|assessment|status|test (?:result|exclusion$)|^exempt$",
                r"判定|结论|판정"),
    "unrounded": (r"^calc\w* thresh\w*|unrounded|exclusion (?:value|result)|rule value", ""),
    "compared": (r"compared|calculating data|greater of", ""),
    "root": (r"sqrt", "√"),
    "period": (r"averag\w* (?:time|period)|^averaging|period", ""),
    "spectral": (r"psd|ppsd|spectral\w*", r"谱密度|譜密度"),
    "bandwidth": (r"band ?width|[oce]?bw|(?:channel|ch) width|largeur de bande", r"bandbreite|带宽|頻寬|帯域幅|대역폭"),
    # Names
    "radio": (r"radios?|transmitters?|transceivers?|modules?|modems?|[eé]metteur|chip(?:set)?s?|soc|fcc ?id",
              r"funkmodul|^funk$|^sender$|模[块組]|モジュール|模组|모듈|送信機"),
    "part": (r"modules?|chip(?:set)?s?|soc|fcc ?id", r"模[块組组]|モジュール|모듈"),
    "technology": (r"technolog\w+|tech|rat|services?|systems?|sources?|interfaces?|wireless"
                   r"|^(?:path|direction|subsystem|ref(?:erence)? ?des\w*|designator)$",
                   r"技[术術]|制式|無線|방식|方式|기술"),
    "mode": (r"mod(?:e|es|us|o)|modulation|protocols?|standard|config\w*",
             r"betriebsart|模式|调制|調變|モード|変調|모드|변조|режим"),
    "name": (r"types?|names?|descr\w*|kind", ""),
    "band": (r"band[aes]?|bandes", r"频段|頻段|バンド|帯域|밴드|대역"),
    "channel": (r"channels?|chan|ch ?\d*|kanal|canal|[eun]?r?arfcn", r"信道|[频頻]道|チャン?ネル|채널"),
    "antenna": (r"antenn?[ae]s?|ant|aerial|radiator|antennas", r"antennen?|天[线線]|アンテナ|空中線|안테나"),
    "chain": (r"chains?|chaînes?|ports?|(?:rf|tx) paths?|branch|core|voie|pfad", r"kette|端口|链路|ポート|포트"),
    "count": (r"n ?tx|(?:number|no|num|qty|#) (?:of )?(?:\w+ )?(?:chains?|antennas?|ants?|ports?|tx|transmitters|paths)"
              r"|chains|antennas|ports|(?:chain|antenna|port|tx) (?:count|qty)|^mimo(?: config\w*| order)?$|^n ?ant$",
              r"# ?(?:of )?(?:tx|chains|ant)|天线数|アンテナ数"),
    "copies": (r"qty|quantity|(?:number|no|num) of (?!ch|ant|port|tx|sample|hop|slot|stream|r[bu]|sub|spat|time|bit|packet)\w+"
               r"|carriers|stack\w*", r"anzahl|数量"),
    "extremity": (r"extremit\w+|limbs?", ""),
    "implant": (r"implant\w*", "植入"),
    "method": (r"methods?", ""),
    "rules": (r"^(?:rules?|regulator|regulation)$", ""),
    "markets": (r"^(?:(?:target|sales|applicable|regulatory|for) )?(?:markets?|countr(?:y|ies)|regions?|territor(?:y|ies))"
                r"(?: ?/? ?(?:s|markets?|country|region))?$|^reg(?:ulatory)? domain$|^sold(?: in)?$"
                r"|^(?:marchés?|pays|markt|märkte)$",
                r"^(?:市场|市場|地区|地域|仕向[け地]+|지역)$"),
    "tier": (r"^(?:tier|environment|exposure (?:category|class\w*|tier))$", ""),
    # Qualifiers
    "max": (r"max\w*|upper|highest|worst(?: case)?", r"maximal|最大|最高|上限|최대"),
    "min": (r"min|minim\w+|least|lowest|closest|shortest", r"mindest|最[小低短]|최소"),
    "nearest": (r"nearest|closest", ""),
    "code": (r"id|p/n|part|model|ref", ""),
    "hopping": (r"hop", ""),
    "peak": (r"peak|pk|burst|crête|pep", r"spitze|峰值|ピーク|첨두"),
    "average": (r"averaged?|avg?|ave|mean|moyenne", r"mittlere|平均|평균"),
    "time-averaged": (r"(?:time|frame|source|duty(?: cycle)?) ?(?:av\w*|based|weighted|corrected|adjusted)"
                      r"|(?:with|after|incl\w*) duty(?: cycle)?", r"时间平均|時間平均"),
    "measured": (r"measure\w*|meas|actual|mesur\w+", r"gemessen|^mess|测量|測量|实测|實測|実測|測定|측정"),
    "reading": (r"readings?|raw|analy[sz]er|power meter", r"读数|読み"),
    "test": (r"tests?|testing|tested|chamber|anechoic|lab|oats|essai", r"prüf|测试|測試|試験|시험"),
    "total": (r"total\w*|sum|summed|combined|composite|aggregate|overall", r"gesamt|总|總|合計|합계"),
    "per-chain": (r"(?:per|each|single|one) (?:tx |rf |transmit )?(?:chain|port|ant(?:enna)?|tx|path|branch)"
                  r"|(?:each|either) (?:one )?of (?:\w+ ){0,3}(?:chains|ports|antennas|paths)|par (?:chaîne|antenne)",
                  r"(?<!\bw)(?<!\d)/ ?(?:chain|port|ant|tx\b)|(?:pro|je) (?:kette|antenne)|每[链路根个](?:路|天线)?"),
    "per-carrier": (r"(?:per|each) carrier", r"/ ?carrier"),
    "including": (r"incl\w*|inc|with|plus|avec|mit|inkl", r"\+|含|込|포함"),
    "excluding": (r"excl|exclud\w+|without|w/o|before|sans|ohne|not includ\w+", r"不含"),
    "net": (r"net|minus|after", ""),
    "at-antenna": (r"(?:at|to|into) (?:the )?ant(?:enna)?|antenna input|delivered", ""),
    "directional": (r"directional|dg|(?:composite|total|combined|mimo|correlated|effective) (?:\w+ )?gain", r"方向性|定向"),
    "array": (r"beam ?form\w*|(?:tx)?bf|array|cdd", r"波束|阵列"),
    "amplifier": (r"amp|amplifiers?|amplificateur|pa|hpa|fem|front ?end|booster|extender|buc",
                  r"verstärk|功放|放大|増幅|증폭"),
    "drive": (r"drive|input|exciter|soc|chip(?:set)?|transceiver", ""),
    "feed": (r"c[aâ]bles?|feed(?:er|line)?|lines?|coax\w*|connectors?|insertion|filters?|switch|d[ui]plexer|jumpers?"
             r"|traces?|balun|combiner|splitter|pigtail|waveguide|arrest[eo]r|system|ligne|transmission",
             r"kabel|leitung|[线線][缆纜损損]|电缆|馈线|插[入损]|ケーブル|給電線|케이블|급전선"),
    "people": (r"users?|body|bodies|persons?|people|humans?|head|hands?|operators?|bystanders?|public|occupants?|skin|torso"
               r"|keep ?out|access|ear|wrist|wearer|fingers?|face|neighbou?rs?|workers?|patients?|phantom|exposure|use"
               r"|usage|interest|observ\w+|evaluation"
               r"|prediction|corps|personnes?|utilisateur", r"körper|benutzer|person|人[体體]|使用|인체|사용"),
    "safe": (r"safe\w*|compli\w+|required|least|mpe|calc\w*|where|to meet|boundary|keep ?out|recom\w*|sécurité",
             r"sicherheits|安全|안전"),
    "declared": (r"declared|stated|manual|specified|spec|actual|intended|installation|installed|normal|operating|operational",
                 "声明"),
    "setting": (r"settings?|set|index|idx|code|register|reg|class|dac|setpoint", r"设置|設定|설정"),
    "estimated": (r"estimat\w+", ""),
    "reported": (r"reported|scaled|adjusted", ""),
    "transmit": (r"tx|transmi\w+|uplink|ul|rf|emission|d émission|sortie", r"sende|ausgangs|发射|發射|[输輸]出|送信|송신"),
    "low": (r"low|lowest|lower|bottom|bas", "低"),
    "mid": (r"mid|middle|cent(?:er|re)|milieu", "中"),
    "high": (r"high|highest|top|haut", "高"),
    # Things that are not exposure
    "receiver": (r"rx|receiv\w+|reception|downlink|dl|lna|sensitivit\w+|rssi|rsrp|rsrq|noise|snr|sinr|gps|gnss",
                 r"empfang|empfindlich|接收|灵敏度|受信|感度|수신"),
    "supply": (r"dc|ac|supply|consum\w+|consomm\w+|dissipat\w+|batter\w+|draw|standby|sleep|idle|poe|mains|thermal|heat|audio"
               r"|speaker|optical|laser|led|pwm|charger|solar|alimentation", r"aufnahme|verbrauch|功耗|消費|电源|電源|소비"),
    "unwanted": (r"spurious|spurs?|harmonics?|band ?edge|out of band|leakage|aclr|acpr|evm|reflected|reverse|p1db|[oi]?ip3"
                 r"|compression|papr|crest|mask|blocking", r"杂散|谐波|スプリアス"),
    "other-loss": (r"return|(?<!rf )(?<!tx )path(?= )|free ?space|fspl|propagation|walls?|penetration|building"
                   r"|body|polari[sz]ation|mismatch|fad\w+"
                   r"|rain|vswr|swr|s11|s21|isolation|link(?= )|budget|front to back|f/b|side ?lobes?|axial|xpd|rejection"
                   r"|processing|coding|diversity|back ?off|mpr|reduction|drift|ripple|flatness|dynamic|retour|adaptation",
                   r"nebenkeule|rückfluss|rückfluß|回波|回损|反射|リターン|반사|隔离"),
    "size": (r"length|long|height|high|width|wide|depth|thick\w*|diameter|radius|size|dimensions?|wavelength|lambda|λ"
             r"|altitude|elevation|mast|tower|aperture|longueur|hauteur|footprint",
             r"länge|höhe|长度|長さ|高度|高さ|尺寸|길이|높이"),
    "elsewhere": (r"far ?field|near ?field|link(?= )|indoor|outdoor|urban|line of sight|los|coverage"
                  r"|communication|reach|read|detection"
                  r"|between (?:the )?(?:\w+ )?antennas"
                  r"|ant(?:enna)? to ant(?:enna)?|antenna (?:spacing|separation)$|elements?|c[aâ]ble|ground|edge|metal|wall"
                  r"|hop|portée|pcb|board", r"reichweite|通信|通讯"),
    "not-a-carrier": (r"scs|sub ?carriers?|spacing|separation|step|raster|deviation|offset|error|drift"
                      r"|stability|clock|crystal"
                      r"|xtal|oscillator|lo|if|prf|repetition|sampl\w+|rbw|vbw|span|tone|ctcss|shift|duplex|hopping|cpu"
                      r"|modulat\w+|switching", r"间隔|間隔"),
    "rate": (r"rates?|mcs\w*|sf|dr|nss|streams?|rb|ru|slots?|débit", r"datenrate|速率|レート"),
    "remark": (r"notes?|remarks?|comments?|remarques?|observations", r"bemerkung|anmerkung|备注|備[考註]|비고"),
    "record": (r"^no$|^nr$|^#$|item|date|rev|revision|version|issue|author|by|serial|s/n|sample|(?<!fcc )id|ref(?! ?des)"
               r"|reference|part|p/n|model"
               r"|brand|manufacturer|vendor|supplier|connector|firmware|fw|price|cost|page|sheet|row|index|year"
               r"|temp|temperature|humidity|volt\w*|v(?:cc|dd|bat\w*|in)|current|time|duration|weight"
               r"|efficiency|azimuth|tilt|angle"
               r"|beamwidth|polari[sz]ation|impedance|changes?|history|engineer|equipment|instrument|cal|calibration|clause",
               r"序号|番号|번호|温度|溫度|电压|電圧|日期|型号|版本"),
    # Words that change nothing
    "filler": (r"a|an|the|of|in|at|to|for|from|and|or|on|per|is|de|du|la|le|des|d|l|en|au|der|zum|zur|value|values|level"
               r"|cycle|case|source|based|device|eut|dut|unit|fcc|ised|ic|eu|ce|general|uncontrolled|controlled|nearest|point"
               r"|area|cent(?:er|re)|radiation|applied|used|assumed|applicable|effective|wi ?fi|wlan|bt|ble|bluetooth|lte|gsm"
               r"|ptt|talk|push|time|lora|zigbee|nr|tdd|tdma|\d+|[a-z]|dbi|cm|mm|mhz|db", r"[/#]"),
}
# fmt: on

# fmt: off
_LONG_WORDS = frozenset([
    "antenna", "attenuation", "average", "bandwidth", "calculated", "calculation", "channel", "compliance", "conducted",
    "density", "directional", "distance", "evaluation", "exclusion", "exemption", "exposure", "frequency", "limit",
    "maximum", "measured", "measurement", "minimum", "modulation", "numeric", "operating", "output", "power",
    "recommended", "result", "separation", "strength", "target", "technology", "threshold", "tolerance", "transmit",
])
# fmt: on
"""Words that narrow columns break across lines, and that labs misspell."""

_SHORTEST_MISSPELT = 7  # shorter words are one letter away from too many others


def _compiled(whole: str, within: str) -> re.Pattern[str]:
    pattern = rf"(?<![a-zà-ÿ])(?:{whole})(?![a-zà-ÿ])"
    return re.compile(f"{pattern}|{within}" if within else pattern)


@lru_cache(maxsize=1)
def _patterns() -> dict[str, re.Pattern[str]]:
    return {name: _compiled(*spellings) for name, spellings in TERMS.items()}


class Wording(NamedTuple):
    """The terms in a text, and whether it also holds a word that is no term."""

    terms: frozenset[str]
    has_unknown: bool


def _one_slip_apart(word: str, known: str) -> bool:
    """Whether one letter is missing, added, changed or swapped with the next."""
    start = 0
    while start < min(len(word), len(known)) and word[start] == known[start]:
        start += 1
    rest, other = word[start:], known[start:]
    swapped = rest[1::-1] == other[:2] and rest[2:] == other[2:]
    return start > 0 and (rest[1:] in (other, other[1:]) or rest == other[1:] or swapped)


@lru_cache(maxsize=4096)
def _respelt(word: str) -> str:
    if len(word) < _SHORTEST_MISSPELT - 1 or word in _LONG_WORDS:
        return word
    for known in sorted(_LONG_WORDS):
        if len(known) >= _SHORTEST_MISSPELT and _one_slip_apart(word, known) and wording(word).has_unknown:
            return known
    return word


def mended(text: str) -> str:
    """Lower-case text in which broken words are joined and near misses are corrected.

    >>> mended("maximu m power to antenn a"), mended("recom- mended seperation")
    ('maximum power to antenna', 'recommended separation')
    """
    pieces = re.split(r"([a-z]+)", text)  # words stand at the odd places
    for i in range(1, len(pieces), 2):
        for end in (i + 4, i + 2):
            joined = "".join(pieces[i : end + 1 : 2])
            broken = end < len(pieces) and all(gap in (" ", "-", "- ") for gap in pieces[i + 1 : end : 2])
            if broken and pieces[i] and joined in _LONG_WORDS:
                pieces[i : end + 1] = [joined] + [""] * (end - i)
                break
        pieces[i] = _respelt(pieces[i])
    return "".join(pieces)


@lru_cache(maxsize=4096)
def wording(text: str) -> Wording:
    """The terms in lower-case text.

    >>> sorted(wording("authorised power").terms), wording("authorised power").has_unknown
    (['power'], True)
    """
    plain = " ".join(re.sub(r"[^\w√±/#+]+|/ *$|_", " ", text).split())
    terms = set()
    covered = [False] * len(plain)
    for name, pattern in _patterns().items():
        for match in pattern.finditer(plain):
            terms.add(name)
            covered[match.start() : match.end()] = [True] * len(match[0])
    has_unknown = any(not any(covered[word.start() : word.end()]) for word in re.finditer(r"\w+", plain))
    return Wording(frozenset(terms - {"filler"}), has_unknown)
