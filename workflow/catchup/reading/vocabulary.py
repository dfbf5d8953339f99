"""The words that publishers use, as patterns for folded names.

They are the last resort: each step first asks the file's structure and its values.
"""

import re

# Headers

TIME_NAMES = re.compile(
    r"t|y(ea)?rs?|time|(time )?periods?(:.*)?|(obs(ervation)? |ref )?dates?|quarters?|qtr|months?"
    r"|[qm]date|jahr|zeit|ann[eé]e|a[nñ]o|anno|jaar|år|rok|год|datum|fecha|p[eé]r[ií]od[eo]n?"
    r"|vuosi|yıl|tahun|年份?|年度|연도|시점"
)
PART_OF_YEAR_NAMES = {
    "Q": re.compile("quarter|qtr|q|quartal|trimestre"),
    "M": re.compile("month|mon|m|monat|mois|m[eê]s|mese"),
}
PLACE_NAMES = re.compile(
    r"countr|r[eé]gi[oóã]|state(?!m)|provin[csz]|count(y|ies)|city|cities|district|munic[ií]p"
    r"|location|[aá]rea|econom(y|ies)|entity|\bnations?\b|pays|pa[ií]s|paese|land$|länder|staat"
    r"|\biso|fips|nuts|\bitl|geo|wbcode|territ|prefect|[ck]anton|kreis|gemeinde|gemeente|[ck]omm?un"
    r"|d[eé]parte?ament|département|estado|entidad|ciudad|cidade|ville|\buf\b|federação|województw"
    r"|powiat|kraj|\blän\b|fylke|oblast|\bmsa\b|metro|local authorit|регион|субъект|област|стран"
    r"|地区|地域|省|城市|国家|都道府県|市区町村|지역|시도|행정구역|국가"
)
COUNTRY_HEADERS = re.compile(r"countr|\bnation|pays|pa[ií]s|\biso")
REGION_HEADERS = re.compile(r"state|provin|[ck]anton|\buf\b|estado|bundesl")
# These may head the units, and may head anything else.
LABEL_NAMES = re.compile(r"^(unit|id|code|name|i)s?$|\bid$")
MEASURE_NAMES = re.compile(
    r"indi[ck]a[td](o|eu)r|series|measure|vari[aá](ble|bel|vel|bile)|subject|item|concept"
    r"|kennzahl|wskaźnik|zmienna|gösterge|ukaz(ov)?ate[lľ]|mutató|muuttuja|показник|δείκτ|지표"
    r"|показател|指标|指標|項目|항목"
)
BREAKDOWN_NAMES = re.compile(
    r"descri|line ?code|industr|se[ck]t(o|eu)r|activit|\bsexe?\b|gender|\bage\b|transact|estimates"
    r"|prices|component|categor|nace|isic|naics|coicop"
)
FLAG_NAMES = re.compile(r"flag|status|note|remark|symbol|comment|source")
# Two entries of such a column are not comparable.
YARDSTICK_NAMES = re.compile(
    r"units?( of)?( measure(ment)?)?|uom|currency|measure|indicator( name)?|na item|prices"
    r"|einheit|unité|unidade?( de medida)?|单位|単位"
)
SCALE_NAMES = re.compile(
    r"unit mult\w*(:.*)?|(unit )?multipli(er|[ck]a[td](o|eu)r)|power ?code( code)?|s[ck]al[ae]"
    r"|escala|échelle|scalar factor|mnożnik|множитель"
)
LEVEL_NAMES = re.compile(
    r"((geo|territor|r[eé]gion|nuts|itl|admin|stat|area|spatial|gebiets)\w* ?)?"
    r"(le?ve?l|niveau|n[ií]vel|livello|ebene|poziom|nivå|taso|уровень|层级|级别|階層|レベル)"
    r"( ?(id|code|name|(g[eé]o|territor)\w*))*"
)
VALUE_NAMES = re.compile(
    r"(obs )?values?|valor|valeur|valore|wert|waarde|wartość|значение|数值|値|값"
)
POPULATION_NAMES = re.compile(r"pop|population(,? total)?|sp\.pop\.totl")

# Entries

MEASURE_WORDS = re.compile(
    r"%|\$|€|£|\bgdp|\b(gni|gnp|gva|grp|gsdp|pib|bip|pil|bbp|ввп|врп|cpi|pps|ppp|usd|eur|euros?"
    r"|dollars?|currency|per ?cent\w*|ind(ex|ice)|índice|[mb]illions?|thousands?|mio|prices?|prix"
    r"|precios|preços|preisen?|per (capita|head)|hab|growth|inflation|(un)?employment|exports?"
    r"|imports?|investment|consumption|pop|population|población|população|bevölkerung|persons"
    r"|labou?r|output|wages?|rates?|ratio|value added)\b|brutto|总值|総生産|人口|所得|收入"
)
SCALE_WORDS = {
    word: power
    for power, words in {
        0: "units unit ones unités unidades einheiten unità jednostki единицы",
        1: "tens",
        2: "hundreds",
        3: "thousands thousand milliers miles milhares tausend migliaia tsd tys tysiące "
        "tis tusen tuhat duizend ezer ribu тыс тысячи тис 千 천",
        4: "万 萬 만",
        5: "lakh lakhs",
        6: "millions million millones milhões millionen milioni mio mln miliony milyon "
        "miljoner miljoen juta млн миллионы 百万 백만",
        7: "crore crores",
        8: "亿 億 억",
        9: "billions billion milliards milliarden miliardi bilhões mrd mld mdr milyar млрд",
        12: "trillions trillion трлн 兆",
    }.items()
    for word in words.split()
}
LEVEL_ENTRIES = re.compile(
    r"(nuts|itl|tl|level|adm(in)?) ?\d|country|nation(al)?|region(al)?|state|province|county"
    r"|district|municipality"
)
# A column of levels with these entries is about income or schooling.
GRADES = re.compile(r"high|low|medium|middle|rich|poor|primary|secondary")
GROWTH_WORDS = re.compile(
    r"\b(growth|(per ?cent(age)?|%|annual) change|rate of change|pch|croissance|crecimiento"
    r"|crescimento|crescita|variaci[oó]n|varia[çz]\w+|прирост\w*|wzrost\w*|büyüme|růst|pertumbuhan)\b"
    r"|wachstum|veränderung|tillväxt|groei|\.zg$|增长率|增速|成長率|増加率|성장률"
)
TOTAL_NAMES = re.compile(
    r"^(sub|grand )?total\b|\b(total|average|aggregate|insgesamt|gesamt|totale|totaal|totalt|i alt"
    r"|ogółem|celkem|всего)$|^(sum|mean|average|all|world|overall|summe|ensemble|nation(al|wide)?"
    r"|nacional|whole country|hela riket|riket|hele landet|koko maa|toplam|összesen|jumlah|итого"
    r"|yhteensä|kokku|kopā|iš viso|ukupno|skupaj|spolu|samtals|общо|усього|tổng số|รวม|المجموع"
    r"|σύνολο|全国|全國|合计|总计|合計|総計|総数|全県計|전국|합계|cả nước)$"
    r"|^all (countries|regions|states|provinces|areas|units)$"
)
# Output that belongs to no region: offshore, or in embassies.
NO_PLACE_NAMES = re.compile(
    r"extra[- ]?regio|extra-?territor|not regionali[sz]ed|unallocated|not allocated"
    r"|hors territoire|^outside canada$"
)
# These are totals among countries, but may be the very units of a panel of regions.
GROUP_NAMES = re.compile(
    r"\b(income|countries|economies|members|states of the world|small states|dividend|situations"
    r"|offshoots|oecd|ocde|ida|ibrd|asean|brics|opec|efta|nafta|usmca|mercosur|benelux|cis|g7|g20"
    r"|world|euro ?(area|zone)|european union|europe|asia|africa|americas?|oceania|caribbean"
    r"|middle east|not classified|developing|developed|emerging|hemisphere|regions?\)|melanesia"
    r"|polynesia|pacific|zone euro|union européenne|monde|mundo|welt|europa|europäische union"
    r"|unión europea)(\b|$)"
)
UNION_CODES = re.compile(r"(EU|EA)([-_ ]?\d\d(_\w+)?)?|EFTA|OECD\w*|WLD|OWID_WRL")
GROUP_CODES = re.compile(
    r"(EU|EA)[-_ ]?\d*(_\d+)?|OAVG|G-?(7|20)|AFE|AFW|ARB|CEB|CSS|EAP|EAR|EAS"
    r"|ECA|ECS|EMU|EUU|FCS|HIC|HPC|IBD|IBT|IDA|IDB|IDX|INX|LAC|LCN|LDC|LIC|LMC|LMY|LTE|MEA|MIC"
    r"|MNA|NAC|OED|OSS|PRE|PSS|PST|SAS|SSA|SSF|SST|TEA|TEC|TLA|TMN|TSA|TSS|UMC"
)
# The Bureau of Economic Analysis lists these beside the states.
AMERICAN_REGIONS = re.compile(
    r"(new england|mideast|great lakes|plains|southeast|southwest|rocky mountain|far west)"
    r"( region)?"
)
