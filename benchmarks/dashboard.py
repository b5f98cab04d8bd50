"""How the dashboard answers in Chromium: opening, settling, sliders, five tabs, many moves and a whole city.

python -m benchmarks.dashboard [PART ...] [--data FOLDER]
"""

import argparse
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from urllib.request import ProxyHandler, build_opener

import psutil
from playwright.sync_api import Browser, Page, ViewportSize, expect, sync_playwright

from solver import anneal
from solver.anneal.settling import CAP_SECONDS
from tests.browser.driving import PATIENCE_MS, map_frame, metric, open_dashboard, point_at, settle
from tests.browser.programs import CHROMIUM_FLAGS, Server, find_chromium

Rows = Iterator[tuple[str, str]]
MOVES = 200
TABS = 5
BUSY_PROCESSES, BUSY_SECONDS = 8, 60
BEST_COST, BEST_CARTS, NEAR = 519_800, 5, 0.005  # The best plan known for the sample city.
DESKTOP = ViewportSize(width=1440, height=900)
SMALL = ViewportSize(width=800, height=400)  # Quicker to paint, for the parts that measure only the server.


def opening(browser: Browser, server: Server) -> Rows:
    yield "From the command until the server answers", f"{server.seconds_to_start:.1f} s"
    for which in ("first tab of a new server", "a later tab"):
        page, began = _tab(browser), time.perf_counter()
        page.goto(server.url)
        frame = map_frame(page)
        yield f"Map drawn, {which}", _since(began)
        frame.wait_for_function("jemput.view.scene.routes.length")
        yield f"Plan drawn, {which}", _since(began)
        page.close()


def settling(browser: Browser, server: Server) -> Rows:
    began = time.perf_counter()
    page = open_dashboard(_tab(browser), server.url)
    yield "First plan", _plan_shown(page)
    expect(page.get_by_text("Still improving")).to_have_count(0, timeout=1000 * CAP_SECONDS + PATIENCE_MS)
    yield "From opening to the end of its search", _since(began)
    yield "The plan by then", _plan_shown(page)


def busy(browser: Browser, server: Server) -> Rows:
    """Only for the sample city. Nothing is clicked."""
    page = _tab(browser)
    with ExitStack() as running:
        for _ in range(BUSY_PROCESSES):
            process = running.enter_context(subprocess.Popen([sys.executable, "-c", "while True: pass"]))
            running.callback(process.kill)
        began, near = time.perf_counter(), False
        page.goto(server.url)
        expect(page.get_by_test_id("stMetricValue").first).to_contain_text("Rp")
        while not near and time.perf_counter() - began < BUSY_SECONDS:
            near = metric(page, "Total cost") <= BEST_COST * (1 + NEAR) and metric(page, "Carts") <= BEST_CARTS
            time.sleep(0 if near else 1)
        measure = f"Within {NEAR:.1%} of the best plan, beside {BUSY_PROCESSES} busy processes"
        yield measure, f"{_since(began) if near else 'no'}: {_plan_shown(page)}"
    if not near:
        raise SystemExit(f"the first screen was not near the best plan within {BUSY_SECONDS} s")


def slider(browser: Browser, server: Server) -> Rows:
    page = open_dashboard(_tab(browser), server.url)
    waits = [_wait_for_plan(page, "β", "ArrowRight") for _ in range(7)]
    yield "From a move of β to its plan, median of 7", f"{median(waits):.1f} s"


def tabs(browser: Browser, server: Server) -> Rows:
    pages = [open_dashboard(_tab(browser, SMALL), server.url) for _ in range(TABS)]
    for steps, page in enumerate(pages, 1):
        for _ in range(steps):
            page.get_by_role("slider", name="Number of residents").press("ArrowLeft")
    direct, replies = build_opener(ProxyHandler({})), []
    for _ in range(20):
        began = time.perf_counter()
        direct.open(f"{server.url}/_stcore/health").close()
        replies.append(time.perf_counter() - began)
        time.sleep(0.1)
    right = 0
    for count, page in zip((175, 150, 125, 100, 75), pages, strict=True):
        settle(page)
        scene = map_frame(page).evaluate("jemput.view.scene")
        right += len(scene["dropoffs"]) + sum(len(route["stops"]) for route in scene["routes"]) == count
    yield f"Tabs of {TABS} that got their own plan", str(right)
    yield "Slowest reply of the server meanwhile", f"{max(replies):.2f} s"
    if right < TABS:
        raise SystemExit("a tab shows a plan that is not its own")


def moves(browser: Browser, server: Server) -> Rows:
    page = open_dashboard(_tab(browser, SMALL), server.url)
    page.get_by_role("slider", name="β").focus()
    for move in range(1, MOVES + 1):
        page.keyboard.press("ArrowRight" if move % 80 < 40 else "ArrowLeft")
        time.sleep(0.25)  # A slider sends its value only once it has rested for 0.2 s.
        if move in (MOVES // 10, MOVES // 2, MOVES):
            settle(page)
            yield f"Server after {move} slider moves", _load(server)


def city(browser: Browser, server: Server) -> Rows:
    page = open_dashboard(_tab(browser), server.url)
    yield "From 20,000 residents chosen to their plan", f"{_wait_for_plan(page, 'Number of residents', 'End'):.1f} s"
    yield "Unserved of them, with the default banks", f"{metric(page, 'Unserved'):.0f}"
    frame = map_frame(page)
    point_at(page, frame, frame.evaluate("jemput.view.scene.places.at(-1).id"))
    began = time.perf_counter()
    page.mouse.down()
    page.mouse.up()
    expect(page.locator(".st-key-selection")).to_be_visible()
    yield "From a click on one of them to their details", _since(began)
    yield "From a move of β to their next plan", f"{_wait_for_plan(page, 'β', 'ArrowRight'):.1f} s"
    yield "Server with 20,000 residents", _load(server)


def tables(browser: Browser, server: Server) -> Rows:
    """Only with `--data` that holds streets."""
    page = open_dashboard(_tab(browser), server.url)
    began = time.perf_counter()
    page.get_by_role("slider", name="Number of residents").press("End")
    expect(page.get_by_text("Working out the distances")).to_be_visible()
    yield "From 20,000 residents chosen until the page shows progress", _since(began)
    expect(page.get_by_text("20,000 residents")).to_be_visible()
    yield "Until their distances are there", _since(began)
    settle(page)
    yield "Server with their first plan", _load(server)


PARTS: dict[str, Callable[[Browser, Server], Rows]] = {
    part.__name__: part for part in (opening, settling, slider, tabs, moves, city, tables, busy)
}


def _tab(browser: Browser, window: ViewportSize = DESKTOP) -> Page:
    page = browser.new_page(viewport=window, locale="en-GB")
    page.set_default_timeout(PATIENCE_MS)
    return page


def _wait_for_plan(page: Page, label: str, key: str) -> float:
    frame = map_frame(page)
    began = time.perf_counter()
    page.get_by_role("slider", name=label).press(key)
    # Until the change has taken over, a new scene may come from the search that was going on.
    page.wait_for_function("document.querySelector('.search-status')", polling=20)
    frame.evaluate("void (window.shown = jemput.view.scene)")
    frame.wait_for_function("jemput.view.scene !== window.shown", polling=20)
    waited = time.perf_counter() - began
    settle(page)
    return waited


def _plan_shown(page: Page) -> str:
    return f"Rp {metric(page, 'Total cost'):,.0f}, {metric(page, 'Carts'):.0f} carts"


def _since(began: float) -> str:
    return f"{time.perf_counter() - began:.1f} s"


def _load(server: Server) -> str:
    process = psutil.Process(server.process.pid)
    return f"{process.memory_info().rss / 2**20:.0f} MB, {process.num_threads()} threads"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: all)")
    parser.add_argument("--data", type=Path, help="a data folder to start from, in place of the sample city")
    options = parser.parse_args()
    parts = options.parts or [name for name in PARTS if name != ("busy" if options.data else "tables")]
    if unknown := set(parts) - PARTS.keys():
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    anneal.warm_up()
    expect.set_options(timeout=PATIENCE_MS)
    print("| Measure | Result |\n|---|---|")
    with sync_playwright() as playwright:
        for name in parts:
            with (
                TemporaryDirectory() as folder,
                playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS) as browser,
            ):
                if options.data:
                    shutil.copytree(options.data, Path(folder, "home"))
                server = Server(Path(folder))
                try:
                    for measure, result in PARTS[name](browser, server):
                        print(f"| {measure} | {result} |", flush=True)
                finally:
                    server.kill()


if __name__ == "__main__":
    main()
