"""The drivers' sheets, read by PDFium and scanned by ZXing."""

import datetime as dt
import re
from dataclasses import replace

import pypdfium2
import pytest
from PySide6.QtGui import QFontDatabase

from evsched_gui.roads.loading import load_map
from tests.export.plans import DEPOT, bad_day, odd_day, one_van, order, ordinary_day, plan_of, van
from tests.export.readers import page_texts, scanned_ways
from tests.service.village import write_village


def test_each_driver_has_a_page_with_all_that_the_stops_need(export):
    first, second = page_texts(export(ordinary_day(), "day.pdf"))
    for fact in ("V1 · Maria", "2026-03-02", "08:10", "08:00–12:00", "Bakery", "High Street 1", "+423 555 01"):
        assert fact in first
    assert all(fact in first for fact in ("Ring twice", "PICK UP", "Unload P1", "12.0 km", "Page 1 of 1"))
    assert "B1" in second
    assert not re.search("A1|X1", second)


def test_the_charge_needed_covers_the_route_the_margin_and_the_reserve(export):
    assert "20 % (8.0 kWh)" in page_texts(export(ordinary_day(), "day.pdf"))[0]  # 6 legs × 0.5 + 1 + 4, of 40


def test_each_loading_lists_the_last_delivery_first(export):
    text = page_texts(export(ordinary_day(), "day.pdf"))[0]
    assert re.search(r"08:00: 2 orders, 20 kg.* 1\. A2 \(stop 2\) 2\. A1 \(stop 1\).* 09:00.* 1\. A3 \(stop 4\)", text)


def test_sixty_stops_run_on_over_pages_and_their_codes_lead_to_each_in_turn(export):
    orders = [order(f"A{n:02}", n, name=f"Customer {n:02}", address="Long Street") for n in range(1, 61)]
    path = export(one_van(orders, leaves=300), "day.pdf")
    pages, ways = page_texts(path), scanned_ways(path)
    assert re.findall(r"Customer (\d\d)", " ".join(pages)) == [f"{n:02}" for n in range(1, 61)]
    assert all(f"Page {at} of {len(pages)}" in page and "Window" in page for at, page in enumerate(pages, start=1))
    assert all("V1, continued" in page for page in pages[1:])
    assert [place for way in ways for place in way] == [*(each.place for each in orders), DEPOT]
    assert max(map(len, ways)) == 1 + 3  # a phone's browser takes three waypoints


def test_orders_at_one_door_are_one_waypoint(export):
    orders = [order(f"A{n}", 1) for n in range(6)]
    assert scanned_ways(export(one_van(orders), "day.pdf")) == [[orders[0].place, DEPOT]]


def test_a_note_longer_than_a_page_is_printed_whole_and_within_the_margins(export):
    words = [f"w{n}x" for n in range(900)]
    path = export(one_van([order("A" * 60, notes=" ".join(words), name="N" * 200), order("A2", 2)]), "day.pdf")
    assert re.findall(r"w\d+x", " ".join(page_texts(path))) == words
    with pypdfium2.PdfDocument(path) as pdf:
        for page in pdf:
            ink = page.render(25.4 / 72, grayscale=True).to_numpy() < 250  # a pixel to the millimetre
            assert ink[10:-10, 10:-10].sum() == ink.sum()


def test_after_a_breakdown_both_drivers_are_told_and_the_codes_lead_on_from_there(export):
    path = export(bad_day(), "day.pdf")
    broken, helper = page_texts(path)
    assert all(
        fact in broken for fact in ("Re-planned at 08:20", "FAILED", "Hand A2 over to V2", "STRANDED", "(to V2)")
    )
    assert all(fact in helper for fact in ("Take A2 over from V1", "12 min LATE", "1. A2 (stop 2)"))
    assert scanned_ways(path) == [[(47.1015, 9.503)], [(47.102, 9.504), DEPOT]]


def test_the_small_hours_are_marked_as_the_next_day(export):
    assert "00:05 (+1)" in page_texts(export(one_van([order("A1")], leaves=23 * 60 + 55), "day.pdf"))[0]


def test_the_map_has_the_streets_their_names_and_its_credit(export, workspace, tmp_path):
    assert "No street map" in page_texts(export(ordinary_day(), "day.pdf"))[0]
    source = write_village(tmp_path).map
    workspace.save_map(source, load_map(source))
    text = page_texts(export(one_van([order("A1", 20), order("A2", 7)]), "day.pdf"))[0]
    assert "© OpenStreetMap contributors" in text
    assert "East Street" in text


def test_text_is_printed_as_it_is_or_else_there_is_a_warning(export):
    text = " ".join(page_texts(export(odd_day(), "day.pdf")))
    assert all(each in text for each in ("=1+1", "<b>Ann</b>", "<r>&amp;</r>", "Café", "bell here"))
    assert "山田商店" in text or export.report.warnings


@pytest.mark.parametrize(("name", "warnings"), [("Zoë Łukasz\u200d\ufe0f", 0), ("\U0001e290", 1)])
def test_only_a_letter_without_a_font_is_warned_of(export, name, warnings):
    if warnings and any("Toto" in family or "Last Resort" in family for family in QFontDatabase.families()):
        pytest.skip("this computer has a font even for Toto")
    export(one_van([order("A1", name=name)]), "day.pdf")
    assert sum(f"no font for {name}" in warning for warning in export.report.warnings) == warnings
    assert len(export.report.warnings) == warnings


def test_a_plan_without_routes_gives_a_page_that_says_why(export):
    assert "The day has no orders" in page_texts(export(plan_of([], [van()], []), "day.pdf"))[0]
    (page,) = page_texts(export(replace(ordinary_day(), routes=()), "day.pdf"))
    assert "No van goes out" in page
    assert "X1 is too heavy." in page


def test_a_driver_who_is_out_when_the_clocks_change_is_told(export):
    plan = one_van([order("A1", 1)], leaves=115)
    plan = replace(plan, day=replace(plan.day, date=dt.date(2027, 3, 28), timezone="Europe/Vaduz"))
    assert "The clocks go forward from 02:00 to 03:00" in page_texts(export(plan, "day.pdf"))[0]
