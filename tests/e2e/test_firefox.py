"""One calculation and one download in Firefox as it is distributed, driven over WebDriver BiDi."""

import pytest

from tests.e2e.visit import Visit
from tests.support import printed
from tools.browsers import firefox


@pytest.mark.skipif(not firefox(), reason="Firefox is not installed")
def test_a_calculation_and_a_download(playwright, server, tmp_path):
    saving = {"browser.download.folderList": 2, "browser.download.dir": str(tmp_path)}
    with playwright.firefox.launch(
        channel="moz-firefox", executable_path=firefox(), firefox_user_prefs=saving
    ) as browser:
        # Playwright's defaults for these are set by a command that Firefox ESR does not have.
        unset = dict.fromkeys(("color_scheme", "reduced_motion", "forced_colors", "contrast"), "null")
        visit = Visit(browser.new_context(**unset), server.url)
        assert visit.open("oet-65/").type(power="21.68 dBm", gain="2.882 dBi").value("power_density_mw_cm2") == printed(
            "0.05688"
        )
        visit.open("manual-insert/").type(frequency="900 MHz", power="10 W", gain="0 dBi")
        assert "37 cm" in visit.download("Markdown").decode().replace("\xa0", " ")
        assert visit.problems() == []
