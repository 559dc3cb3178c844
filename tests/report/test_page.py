"""The report in a real browser."""

import shutil

import pytest

from results.report import write_report
from tests.report.runs import HOSTILE_FUELS, by_hand, searched

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
pytestmark = pytest.mark.skipif(
    CHROMIUM is None, reason="The report's browser tests need `chromium` on the PATH."
)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def report(browser, tmp_path):
    """Open a run's page. Any message on the console, or request beyond the file, fails the test."""
    page, trouble, path = browser.new_page(offline=True), [], tmp_path / "report.html"
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", trouble.append)
    page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))

    def opened(run, width=1280):
        page.set_viewport_size({"width": width, "height": 900})
        page.goto(write_report(run, path, folder_name="my run").as_uri())
        return page

    yield opened
    page.close()
    assert not trouble


def ids_in(page, selector):
    return page.eval_on_selector_all(selector, "nodes => nodes.map(node => +node.dataset.id)")


def listed(page):
    """The designs in the table, which must be those of the chart and the parallel coordinates."""
    rows = ids_in(page, "#designs tbody tr")
    assert sorted(ids_in(page, "#scatter .point")) == sorted(rows)
    assert page.locator("#parallel .line.front, #parallel .line.fuel").count() == len(rows)
    return rows


def centre_of(page, selector):
    box = page.locator(selector).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end)
    page.mouse.up()


def test_a_click_shows_that_design(report):
    page = report(by_hand())
    assert page.inner_text("#design h2").startswith("Design 3: methanol")
    page.click('#scatter [data-id="2"]')
    assert page.inner_text("#export") == "wakefront export 'my run' --design 2 --out design-2"
    assert (
        page.locator('#design [data-column="cost.energy_eur"] .figure').first.inner_text()
        == "8.000"
    )
    assert ids_in(page, "#designs .chosen") == [2]
    page.click('#designs [data-id="6"]')
    assert "Behind the front" in page.inner_text("#design")
    page.click('#fuels [data-design="8"]')
    assert "space is broken by 25 %" in page.inner_text("#design")


def test_filters_act_on_every_view(report):
    page = report(by_hand())
    assert listed(page) == [1, 2, 3, 4, 6, 5]
    page.select_option("#add-filter", "investment_eur")
    page.fill('.filter input[name="high"]', "4")
    assert listed(page) == [1, 2, 5]
    assert page.inner_text("#count").startswith("2 of 4 designs on the front")
    page.select_option("#add-filter", "plant.fuel")
    page.get_by_label("diesel", exact=True).uncheck()
    assert listed(page) == [5]
    page.uncheck("#fuel-fronts")
    assert listed(page) == []
    page.click("#reset")
    assert listed(page) == [1, 2, 3, 4]


def test_dragging_filters_and_a_heading_sorts(report):
    page = report(by_hand())
    page.click('#designs [data-column="gwp_t"] button')
    assert listed(page) == [4, 3, 5, 2, 6, 1]
    page.click('#designs [data-column="gwp_t"] button')
    assert listed(page) == [1, 6, 2, 5, 3, 4]

    page.locator("#parallel").scroll_into_view_if_needed()
    x, y = centre_of(page, '.grip[data-column="gwp_t"]')  # 65 kt, halfway from 10 to 120
    drag(page, (x, y), (x, y - 110))
    assert listed(page) == [1, 6]
    page.click("#reset")
    page.locator("#scatter").scroll_into_view_if_needed()
    (left, low), (right, high) = (centre_of(page, f'#scatter [data-id="{n}"]') for n in (3, 5))
    drag(page, (left - 10, low + 10), (right + 10, high - 10))
    assert listed(page) == [5, 3]


def test_axes_and_colour_can_be_any_column(report):
    page = report(by_hand())
    page.select_option("#x", "investment_eur")
    across = {n: centre_of(page, f'#scatter [data-id="{n}"]')[0] for n in range(1, 7)}
    assert sorted(across, key=across.get) == [1, 2, 5, 6, 3, 4]
    page.select_option("#colour", "service.speed_kn")
    assert "Speed (kn): 20" in page.inner_text("#legend")

    page = report(searched("usual"))
    page.uncheck("#fuel-fronts")
    broken = page.evaluate("""() => [...document.querySelector("#x").options].filter((option) => {
        state.x = state.colour = option.value;
        drawScatter();
        return /NaN|undefined/.test(document.querySelector("#scatter").innerHTML);
    }).map((option) => option.value)""")
    assert broken == []


def test_hostile_names_stay_text(report):
    page = report(searched("hostile"))
    assert page.inner_text("h1").startswith("</script><b>x $\\frac{$")
    page.select_option("#add-filter", "plant.fuel")
    page.select_option("#x", "plant.fuel")
    for place in ("#legend", "#filters", "#scatter", "#parallel", "#designs", "#fuels"):
        assert all(fuel in page.text_content(place) for fuel in HOSTILE_FUELS)
    assert page.locator("script").count() == 2
    assert not [text for text in page.locator("b").all_inner_texts() if text.startswith("x")]


def test_an_uncertainty_analysis_joins_the_page(report):
    assert "wakefront uncertainty 'my run'" in report(by_hand()).inner_text("#uncertainty")
    run = searched("uncertain")
    page = report(run)
    text = page.inner_text("#uncertainty")
    assert all(words in text for words in ("least regret", "Sobol", "Break-even", "bio diesel"))
    assert page.locator("#scatter .band").count() > 5
    page.uncheck("#bands")
    assert page.locator("#scatter .band").count() == 0
    page.select_option("#add-filter", "uncertainty.regret")
    least = min(design["regret"] for design in run.uncertainty["designs"])
    page.fill('.filter input[name="high"]', str(least + 1e-8))
    assert run.uncertainty["least_regret_id"] in listed(page)
    assert len(listed(page)) < len(run.front)


@pytest.mark.parametrize(
    ("kind", "words"),
    [
        ("usual", "Each tonne of CO2e avoided"),
        ("nothing feasible", "displacement_t is broken by 100 %"),
        ("four objectives", "Its range is"),
        ("over scenarios", "Lifetime cost, P90"),
        ("blank baseline", "The baseline"),
    ],
)
def test_every_kind_of_run_fits_a_phone(report, kind, words):
    page = report(searched(kind), width=360)
    assert words in page.inner_text("#answer")
    assert page.locator("#scatter .point").count() > 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    text = page.inner_text("main").split()
    assert not {"nan", "NaN", "undefined", "null", "None", "<NA>"} & set(text)
