"""One driver's sheet: the day in figures, the map, and the stops, on as few pages as they allow."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import Qt

from evsched_gui.files.export.handout import Handout, Round
from evsched_gui.files.export.headlines import charge_needed, edition, van_heading
from evsched_gui.files.export.pdf.paging import MARGIN, WIDTH, Band, Cell, height_of, paginate, rule, text_bands
from evsched_gui.files.export.pdf.route_map import draw_map
from evsched_gui.files.export.pdf.stop_list import StopList
from evsched_gui.files.export.pdf.typesetting import GREY, MM, Style, Typesetter
from evsched_gui.files.export.text import joined
from evsched_gui.model.cargo import heaviest_kg
from evsched_gui.model.measures import shown
from evsched_gui.planning.clock_change import clock_change_note

Page = list[Band]

FOOT = 6 * MM
MAP_HEIGHTS_MM = range(160, 69, -10)
LONG_ROUND_CALLS, LONG_ROUND_MAP_MM = 30, 120
RIGHT = Qt.AlignmentFlag.AlignRight


def driver_pages(handout: Handout, round_: Round, typesetter: Typesetter) -> list[Page]:
    """The map takes whatever room the stops leave on their pages."""
    stop_list, title = StopList(typesetter, handout.clock), van_heading(round_)
    columns, stops = stop_list.heading(), list(stop_list.bands(round_))
    head = [*_title(typesetter, title, 16, handout, round_.colour), *_figures(handout, round_, typesetter)]
    running_head = [*_title(typesetter, f"{title}, continued", 11, handout, round_.colour), *columns]

    def with_map(height_mm: int) -> list[Page]:
        drawing = partial(
            draw_map, round_=round_, road_map=handout.road_map, typesetter=typesetter, height=height_mm * MM
        )
        return paginate([*head, Band((height_mm + 2) * MM, (drawing,)), *columns, *stops], _room(handout), running_head)

    least_mm = LONG_ROUND_MAP_MM if len(round_.calls) > LONG_ROUND_CALLS else 0
    pages = min((with_map(height_mm) for height_mm in MAP_HEIGHTS_MM if height_mm >= least_mm), key=len)
    return _with_feet(pages, round_.van.id, handout, typesetter)


def idle_pages(handout: Handout, typesetter: Typesetter) -> list[Page]:
    """For a plan without routes. A PDF must have a page, and this one says why there is nothing to drive."""
    head = _title(typesetter, "No van goes out", 16, handout, GREY)
    reasons = [entry.message for entry in handout.left_out] or ["The day has no orders."]
    bands = [band for reason in reasons for band in text_bands([Cell(0, typesetter.lines(reason, Style(), WIDTH))])]
    return _with_feet(paginate([*head, *bands], _room(handout), head), "", handout, typesetter)


def _room(handout: Handout) -> float:
    """A page's height, within its margins and above its foot."""
    return handout.paper.height_mm * MM - 2 * MARGIN - FOOT


def _title(typesetter: Typesetter, title: str, points: float, handout: Handout, colour: str) -> list[Band]:
    date_width = 66 * MM
    name = typesetter.label(title, Style(points, bold=True), WIDTH - date_width)
    date = typesetter.label(handout.title, Style(9, align=RIGHT), date_width)
    return [
        *text_bands([Cell(0, name), Cell(WIDTH - date_width, date)]),
        Band(2 * MM, (rule(WIDTH, colour, 0.8 * MM),)),
    ]


def _figures(handout: Handout, round_: Round, typesetter: Typesetter) -> Iterator[Band]:
    van, route, clock = round_.van, round_.route, handout.clock
    most_load = heaviest_kg(route, handout.orders) / shown().kg_per_unit
    figures = (
        ("Charge needed", charge_needed(round_), 40),
        ("Leaves", clock.text(route.stops[0].depart), 20),
        ("Returns", "stranded" if round_.is_stranded else clock.text(route.stops[-1].arrive), 24),
        ("Stops", str(len(route.orders)), 13),
        ("Distance", shown().distance(route.distance_km), 24),
        ("Uses", f"{route.kwh:,.1f} kWh", 24),
        ("Most load", f"{most_load:,.0f} of {shown().weight(van.capacity_kg)}", 41),
    )
    cells, left = [], 0.0
    for name, figure, width_mm in figures:
        above = typesetter.lines(name, Style(7.5, colour=GREY), width_mm * MM)
        cells.append(Cell(left, [*above, *typesetter.lines(figure, Style(11, bold=True), width_mm * MM)]))
        left += width_mm * MM
    yield from text_bands(cells)
    if handout.replanned_at is not None:
        notice = f"Re-planned at {clock.text(handout.replanned_at)}. Earlier stops are grey, and are not in the codes."
        yield from text_bands([Cell(0, typesetter.lines(notice, Style(bold=True), WIDTH))])
    if note := clock_change_note(handout.plan, [route], [handout.orders[name] for name in route.orders]):
        yield from text_bands([Cell(0, typesetter.lines(note, Style(bold=True), WIDTH))])
    yield Band(1 * MM)


def _with_feet(pages: list[Page], van: str, handout: Handout, typesetter: Typesetter) -> list[Page]:
    """Pages are counted van by van, since each driver gets only their own."""
    style, half = Style(7, colour=GREY), WIDTH / 2
    source = typesetter.label(joined("evsched", edition(handout), handout.plan.day.timezone), style, half)
    for number, page in enumerate(pages, start=1):
        count = typesetter.label(joined(f"Page {number} of {len(pages)}", van), style._replace(align=RIGHT), half)
        page += [Band(_room(handout) + 2 * MM - height_of(page)), *text_bands([Cell(0, source), Cell(half, count)])]
    return pages
