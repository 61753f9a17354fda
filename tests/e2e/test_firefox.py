"""One calculation and one download in Firefox as it is distributed, which Playwright cannot drive."""

import socket

import pytest
from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette

from tests.support import printed
from tools.browsers import firefox

pytestmark = pytest.mark.skipif(not firefox(), reason="Firefox is not installed")


@pytest.fixture
def driver(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    saving = {"browser.download.folderList": 2, "browser.download.dir": str(tmp_path)}
    running = Marionette(bin=firefox(), port=port, headless=True, prefs=saving, gecko_log=str(tmp_path / "log"))
    running.start_session()
    yield running
    profile = running.instance.profile
    running.quit()
    running.cleanup()
    profile.cleanup()
    profile.restore = False  # or it cleans up again as Python exits, and fails


def calculate(driver, url, **texts):
    driver.navigate(url)
    for name, text in texts.items():
        box = driver.find_element(By.CSS_SELECTOR, f"[data-calculator] [name={name}]")
        box.clear()
        box.send_keys(text)
    root = driver.find_element(By.CSS_SELECTOR, "[data-calculator]")
    Wait(driver, timeout=90).until(lambda _: root.get_attribute("data-state") == "ready")
    return root


def test_a_calculation_and_a_download(driver, server, tmp_path):
    root = calculate(driver, server.url + "oet-65/", power="21.68 dBm", gain="2.882 dBi")
    density = root.find_element(By.CSS_SELECTOR, "[data-result=power_density_mw_cm2]")
    assert float(density.get_attribute("data-value")) == printed("0.05688")

    root = calculate(driver, server.url + "manual-insert/", frequency="900 MHz", power="10 W", gain="0 dBi")
    root.find_element(By.CSS_SELECTOR, "button[data-format=md]").click()
    (saved,) = Wait(driver, timeout=30).until(lambda _: [path for path in tmp_path.glob("*.md") if path.stat().st_size])
    assert "37 cm (15 in)" in saved.read_text(encoding="utf-8")  # √(10000 / (4π × 0.6)) = 36.4
