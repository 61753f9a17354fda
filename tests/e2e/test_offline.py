"""With the server off, and across deployments."""

import io
import shutil
import threading
from pathlib import Path

import openpyxl
import pytest
from mkdocs.commands.build import build
from mkdocs.config import load_config
from playwright.sync_api import expect

import rfexposure as rf
from rfexposure.site.bundle import packs
from tests.e2e.test_check import printed_pdf
from tests.e2e.visit import DOCS, PAGES, Visit
from tests.support import TABLES, printed, table
from tests.tables.test_reader import workbook
from tools.browsers import chromium
from tools.server import send


def test_after_one_visit_everything_works_with_the_server_off(visit, server, browser):
    exhibit = printed_pdf(browser, rf.read_device(table("camera")), "A4")
    visit.open("").stored_for_offline()
    server.stop()
    visit.context.new_cdp_session(visit.page).send("Network.clearBrowserCache")
    for path in PAGES:
        assert visit.open(path).page.locator("article h1").first.inner_text()
    assert visit.open("limits").type(frequency="900 MHz").value("limit_mw_cm2") == 0.6
    visit.go("Evaluate a device").upload("book.xlsx", workbook(TABLES["chains"]))
    expect(visit.cell("Chain", 2)).to_have_value("2")
    assert openpyxl.load_workbook(io.BytesIO(visit.settled().download("Excel"))).active["V2"].value == printed("0.4835")
    assert visit.download("Word").startswith(b"PK")
    visit.go("Check an exhibit").upload("a.pdf", exhibit)
    expect(visit.result("findings")).to_contain_text("results recomputed, no errors")
    visit.page.get_by_role("textbox", name="Search").press_sequentially("cylindrical")
    expect(visit.page.locator(".md-search-result__list")).to_contain_text("Fixed sites")


def test_it_can_be_installed_as_an_app(playwright, server, tmp_path):
    with playwright.chromium.launch_persistent_context(
        tmp_path, executable_path=chromium(), channel=None if chromium() else "chromium"
    ) as profile:
        visit = Visit(profile, server.url).open("").stored_for_offline()
        assert profile.new_cdp_session(visit.page).send("Page.getInstallabilityErrors") == {"installabilityErrors": []}


@pytest.fixture(scope="module")
def second_build(hosted, tmp_path_factory):
    """A deployment in which both the pages and the Python differ."""
    folder, source = tmp_path_factory.mktemp("second"), packs._core_source()
    source["rfexposure/calculators/limit.py"] = source["rfexposure/calculators/limit.py"].replace(
        b"Electric field", b"Second field"
    )
    shutil.copytree(DOCS, folder / "docs")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(packs, "_core_source", lambda: source)
        options = {"docs_dir": str(folder / "docs"), "site_dir": str(folder / "site"), "site_url": hosted.url}
        build(load_config(str(DOCS.parent / "mkdocs.yml"), copyright="Second build", **options))
    return folder / "site"


def versions(visit):
    """Whether the page, and whether the Python, is the second build's."""
    visit.type(frequency="100 MHz")
    return "Second build" in visit.page.locator("footer").inner_text(), "Second field" in visit.shown


def test_a_new_deployment_replaces_the_old_one_whole_and_keeps_the_work(visit, server, second_build):
    visit.open("device/").cell("Mode", 1).fill("my work")
    visit.stored_for_offline()
    server.folder, spoilt = second_build, threading.Event()

    def half_uploaded(handler, _):
        send(handler, b"half uploaded", "text/html")
        spoilt.set()

    server.faults["dish/"] = half_uploaded
    visit.open("limits/")
    visit.page.evaluate("async () => { await (await navigator.serviceWorker.getRegistration()).update(); }")
    assert spoilt.wait(60)
    visit.until("async () => !(await navigator.serviceWorker.getRegistration()).installing")
    assert visit.page.evaluate("async () => !(await navigator.serviceWorker.getRegistration()).waiting")
    assert versions(visit.open("limits/")) == (False, False)

    other = visit.open("check/").page
    other.locator("textarea[name=text]").fill("my only copy")
    visit.new_tab()
    visit.open("limits/")
    server.faults.clear()
    visit.until("""async () => {
        const registration = await navigator.serviceWorker.getRegistration();
        if (!registration.installing && !registration.waiting) await registration.update();
        return !!registration.waiting;
    }""")
    visit.new_tab()
    expect(visit.open("limits/").page.get_by_text("A new version is ready")).to_be_visible()
    assert versions(visit) == (False, False)
    server.stop()
    with visit.page.expect_navigation():
        visit.page.get_by_role("button", name="Reload").click()
    expect(visit.root.locator("[name=frequency]")).to_have_value("100")
    assert versions(visit) == (True, True)
    expect(visit.go("Evaluate a device").cell("Mode", 1)).to_have_value("my work")

    # The other tab keeps its text, and can still load the parts of its own deployment that it had not needed yet.
    visit.page = other
    expect(other.locator("textarea[name=text]")).to_have_value("my only copy")
    visit.upload("book.xlsx", workbook(TABLES["chains"]), "error")
    expect(visit.root.locator(".rf-fault")).to_be_hidden()
    other.get_by_role("button", name="Reload").click()
    expect(other.locator("footer")).to_contain_text("Second build")


@pytest.mark.parametrize("every_ms", [1, 5, 10])
def test_requests_during_the_handover_do_not_stop_an_update(visit, server, second_build, every_ms):
    visit.open("limits/").stored_for_offline()
    server.folder = second_build
    reload = visit.open("limits/").page.get_by_role("button", name="Reload")
    expect(reload).to_be_visible()
    reload.evaluate(
        """(button, ms) => button.addEventListener("click", () => {
            const asking = setInterval(() => fetch("../manifest.webmanifest").catch(() => {}), ms);
            setTimeout(() => clearInterval(asking), 600);
        })""",
        every_ms,
    )
    reload.click()
    expect(visit.page.locator("footer")).to_contain_text("Second build")
    assert versions(visit.settled()) == (True, True)
    assert sum("rfexposure-site" in name for name in visit.page.evaluate("caches.keys()")) == 1


def test_once_the_site_is_stored_its_policy_binds_the_worker(visit):
    visit.expected_error = "Content Security Policy|Fetch API"
    visit.open("limits/").stored_for_offline().open("limits/")
    assert visit.workers[-1].evaluate("fetch('data:,x').then(() => 'allowed', () => 'refused')") == "refused"
    assert visit.type(frequency="900 MHz").value("limit_mw_cm2") == 0.6


def test_with_no_service_worker_a_page_of_a_new_deployment_never_runs_the_old_python(new_visit, server, second_build):
    visit = new_visit(service_workers="block").open("oet-65/")
    server.folder = second_build
    visit.page.get_by_role("link", name="Exposure limits").click()
    expect(visit.page.locator("[data-calculator=limit][data-state=ready]")).to_be_visible()
    assert versions(visit) == (True, True)


def test_every_file_that_changes_with_the_code_changes_its_name(hosted, second_build):
    def assets(site):
        return {path.relative_to(site): path.read_bytes() for path in (site / "assets").rglob("*") if path.is_file()}

    first, second = assets(Path(hosted.folder)), assets(second_build)
    assert first.keys() != second.keys()
    assert all(first[name] == second[name] for name in first.keys() & second.keys())
