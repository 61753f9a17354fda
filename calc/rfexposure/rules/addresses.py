"""Where regulators publish the documents that the rules cite."""

_KDB = "https://apps.fcc.gov/oetcf/kdb/forms/FTSSearchResultPage.cfm"
KDB_447498 = f"{_KDB}?id=20676&switch=P"
KDB_662911 = f"{_KDB}?id=49466"
KDB_412172 = f"{_KDB}?id=47469"
KDB_SEARCH = "https://apps.fcc.gov/oetcf/kdb/"
ICNIRP = "https://www.icnirp.org/"
CENELEC = "https://www.cencenelec.eu/"
"""The publisher of the European standards, which are sold and have no address of their own."""

_ISED = "https://ised-isde.canada.ca/site"
RSS_102 = f"{_ISED}/spectrum-management-telecommunications/en/node/280"
RSS_102_ISSUE_5 = (
    f"{_ISED}/spectrum-management-telecommunications/en/official-publications/standards/radio-equipment-standards/"
    "licence-exempt-radio-apparatus-standards-list/"
    "rss-102-radio-frequency-rf-exposure-compliance-radiocommunication-apparatus-all-frequency-bands"
)
NOTICE_2021_DRS0005 = f"{_ISED}/certification-engineering-bureau/en/notice-2021-drs0005"
