"""Find the browsers and the word processor that the tests drive. Run as a module, it installs any that is missing."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright

_CHROMIUMS = ("chromium", "google-chrome", "google-chrome-stable", "chromium-browser")
_FIREFOXES = ("firefox-esr", "firefox")


def _on_path(names: tuple[str, ...]) -> str | None:
    return next(filter(None, map(shutil.which, names)), None)


def chromium() -> str | None:
    """A Chromium on the PATH. With none, Playwright uses its own."""
    return _on_path(_CHROMIUMS)


def firefox() -> str | None:
    """A Firefox on the PATH."""
    return _on_path(_FIREFOXES)


def libreoffice() -> str | None:
    """LibreOffice on the PATH, which turns our Word files into PDF as a lab would."""
    return _on_path(("soffice", "libreoffice"))


def webkit() -> tuple[str, str, str] | None:
    """WebKitGTK, which has Safari's engine: a virtual screen to run it on, its WebDriver, and its browser."""
    screen, driver = shutil.which("xvfb-run"), shutil.which("WebKitWebDriver")
    browser = max(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser"), default=None)
    return (screen, driver, str(browser)) if screen and driver and browser else None


def launch(playwright: Playwright) -> Browser:
    """Start Chromium, headless."""
    return playwright.chromium.launch(executable_path=chromium())


def install() -> None:
    """Install Debian's packages if that is possible, and else Playwright's Chromium."""
    packages = {"chromium": chromium(), "firefox-esr": firefox(), "libreoffice-writer": libreoffice()}
    missing = [name for name, found in packages.items() if not found]
    missing += [] if webkit() else ["webkit2gtk-driver", "xvfb", "xauth"]
    if missing and Path("/etc/debian_version").exists() and os.geteuid() == 0:
        environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        for command in (["update"], ["install", "--yes", "--no-install-recommends", *missing, "fonts-liberation"]):
            subprocess.run(["apt-get", "-qq", *command], env=environment, check=False)
    if not chromium():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__":
    install()
