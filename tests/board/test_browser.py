"""The board in a real Chromium."""

import shutil

import pytest
import pytest_asyncio
from playwright.async_api import async_playwright, expect

from gateway.channels.base import ChannelError, Failure
from gateway.cli.demo import Handsets

from .harness import running

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
MARKUP = "<img src=x onerror=alert(1)><b id=injected>fire</b>"

pytestmark = [
    pytest.mark.skipif(CHROMIUM is None, reason="there is no chromium on the PATH"),
    pytest.mark.asyncio(loop_scope="module"),
]
expect.set_options(timeout=30_000)


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def browser():
    async with async_playwright() as playwright:
        yield await playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def tab(browser):
    return await browser.new_page(viewport={"width": 1280, "height": 720})


@pytest_asyncio.fixture(loop_scope="module")
async def post(tmp_path):
    async with running(tmp_path) as post:
        await post.say("smc", "SOB 2400")
        yield post


@pytest_asyncio.fixture(loop_scope="module")
async def page(tab, post):
    """Logged in as smc. An error in a script, or a breach of the content security policy, fails the test."""
    await log_in(tab, await post.link("smc"))
    yield tab
    errors, lines = await tab.page_errors(), await tab.console_messages()
    await tab.goto("about:blank")
    assert not errors
    assert not [line.text for line in lines if "Security Policy" in line.text]


async def log_in(page, link):
    await page.goto(link)
    await page.get_by_label("Login code").press("Enter")
    await page.wait_for_url("**/")


def figure(page, name):
    return page.locator(f'a[data-figure="{name}"] > strong').first


async def type_line(page, text):
    await page.keyboard.type(text)
    await page.keyboard.press("Enter")


async def test_one_browser_holds_a_desk_and_a_wall_and_logs_out_of_the_desk_alone(page, post):
    await expect(figure(page, "on_board")).to_have_text("2,400")
    await log_in(page, await post.link("smc", wall=True))
    await expect(figure(page, "on_board")).to_have_text("2,400")
    await expect(page.locator("#desk")).to_have_count(0)

    await page.goto(post.url)
    await page.get_by_role("button", name="Log out").click()
    await expect(page.get_by_label("Login code")).to_be_visible()
    await page.goto(f"{post.url}/wall/")
    await expect(figure(page, "on_board")).to_have_text("2,400")


async def test_a_text_moves_the_figures_and_a_figure_opens_the_text_to_correct_it(page, post):
    await post.say("osc", "tender 3 dep 112 pob")
    await expect(figure(page, "stage:craft")).to_have_text("112")
    await expect(figure(page, "stage:ship")).to_have_text("2,288")

    await figure(page, "stage:craft").click()
    await expect(page.locator("#evidence blockquote")).to_contain_text("tender 3 dep 112 pob")
    await page.get_by_role("button", name="Correct").click()
    await type_line(page, "121")
    await expect(figure(page, "stage:craft")).to_have_text("121")


async def test_the_radio_desk_previews_reads_back_and_logs_who_spoke_and_who_typed(page, post):
    await page.keyboard.press("Shift+Tab")
    await type_line(page, "tender 3")
    await page.keyboard.type("dep 112 to pier 4")
    await expect(page.locator("#preview")).to_have_text("TENDER3 DEP 112 to LS2")
    assert (await post.service.picture())["off_ship"] == 0

    await page.keyboard.press("Enter")
    await expect(page.locator("#read-backs")).to_contain_text("#2 TENDER3 left SHIP with 112 for LS2")
    await figure(page, "at:TENDER3").click()
    await expect(page.locator("#evidence")).to_contain_text("said by TENDER3, typed by smc")


async def test_tags_scanned_one_after_another_are_all_checked_in(page):
    await page.get_by_label("Heard from").fill("RC1")
    await page.keyboard.press("Enter")
    for tag in ("CG00142", "CG00143"):
        await type_line(page, tag)
    await expect(page.locator("#read-backs .answered p")).to_contain_text(["tag 143", "tag 142"])


async def test_a_message_whose_answer_is_lost_counts_once_when_sent_again(page, post):
    async def lose_the_answer(route):
        await route.fetch()
        await route.abort()

    await page.route("**/messages", lose_the_answer, times=1)
    await type_line(page, "RHIB1 PICKUP 3")
    await expect(page.locator("#read-backs")).to_contain_text("NOT CONFIRMED")
    await page.get_by_role("button", name="Send again").click()
    await expect(page.locator("#read-backs .answered")).to_contain_text("#2 RHIB1 picked up 3")


async def test_an_alert_is_acknowledged_and_its_query_resolved(page, post):
    await post.say("osc", "TENDER3 DEP 112")
    await post.say("ls1", "TENDER3 ARR 110")
    await page.get_by_role("button", name="Acknowledge 1").click()
    await expect(page.locator("#read-backs")).to_contain_text("You have alert 1")
    await expect(page.locator("#attention h2")).to_have_text("1 open query")

    await page.get_by_role("button", name="Resolve Q1").click()
    await type_line(page, "110 two were boat crew")
    await expect(page.locator("#attention")).to_contain_text("No open queries or alerts")


async def test_a_stranger_is_admitted(page, post):
    await post.say("+17875550177", "this is pier 4")
    await page.get_by_role("button", name="Admit S1").click()
    await type_line(page, "landing LS2")
    await expect(page.get_by_role("button", name="Admit S1")).to_have_count(0)
    assert (await post.say("+17875550177", "TENDER3 ARR 40")).startswith("#2 TENDER3 arrived LS2")


async def test_a_channel_that_goes_down_is_shown(page, post, monkeypatch):
    async def refuse(channel, parcel):
        raise ChannelError(Failure.REFUSED, "the account is closed")

    await expect(page.locator("#contact")).to_contain_text("Demo up")
    monkeypatch.setattr(Handsets, "send", refuse)
    await post.say("osc", "PIW 3")
    await expect(page.locator("#contact")).to_contain_text("Demo DOWN")


async def test_markup_in_a_message_stays_text(page, post):
    await post.say("osc", f"CRIT {MARKUP}")
    await post.say("+17875550177", MARKUP)
    await type_line(page, f"NEED {MARKUP}")
    for part in ("#attention", "#contact", "#read-backs"):
        await expect(page.locator(part)).to_contain_text(MARKUP)
    await page.get_by_role("link", name="Need N1").first.click()
    await expect(page.locator("#evidence blockquote")).to_contain_text(MARKUP)
    await expect(page.locator("#injected, img[src=x]")).to_have_count(0)


async def test_a_manifest_is_shown_before_it_is_loaded_and_paperwork_downloads(page, post):
    file = {"name": "list.csv", "mimeType": "text/csv", "buffer": b"Surname,Given names\nRuiz,Ana\nLee,Bo\n"}
    await page.get_by_role("button", name="Manifest, paperwork").click()
    await page.get_by_label("Passenger or crew list").set_input_files(file)
    await expect(page.locator("#manifest")).to_contain_text("2 passengers")
    assert (await post.service.picture())["names"]["listed"] == 0
    await page.get_by_role("button", name="Load this list").click()
    await expect(page.locator("#manifest")).to_contain_text("Manifest loaded: 2")

    async with page.expect_download() as download:
        await page.get_by_role("button", name="sitrep").click()
    assert "2400" in (await (await download.value).path()).read_text()


async def test_the_board_says_when_the_server_is_lost_and_recovers_by_itself(page, post):
    await post.stop()
    await expect(page.locator("#lost")).to_be_visible()
    await post.start()
    await post.say("osc", "PIW 3")
    await expect(figure(page, "water")).to_have_text("3")
    await expect(page.locator("#lost")).to_be_hidden()


async def test_silence_counts_as_a_lost_server(browser, post):
    page = await browser.new_page()  # A false clock cannot be taken out of a tab again.
    await page.route("**/events", lambda route: None)
    await page.clock.install()
    await log_in(page, await post.link("smc"))
    await page.clock.fast_forward("00:13")
    await expect(page.locator("#lost")).to_be_visible()
    await page.close()


async def test_an_open_page_is_shut_when_its_person_is_removed(page, post):
    await post.say("uc", "REMOVE smc")
    await expect(page.get_by_label("Login code")).to_be_visible()
