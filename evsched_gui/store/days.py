"""The days of a workspace, with their weather and rules."""

import datetime as dt

from evsched_gui.model.day import Day
from evsched_gui.store.database import Database
from evsched_gui.store.failures import decoding
from evsched_gui.store.rosters import chargers, orders_on, vehicles
from evsched_gui.store.settings import Setting, read_setting, write_setting


def read_dates(db: Database) -> list[dt.date]:
    with decoding():
        return [dt.date.fromisoformat(date) for (date,) in db.execute("SELECT date FROM days ORDER BY date")]


def read_day(db: Database, date: dt.date) -> Day:
    """A date that was never stored is a day with the fleet, the chargers and no orders."""
    query = "SELECT weather, temperature_c, soft_windows, shares_work FROM days WHERE date = ?"
    weather, temperature_c, soft, shares = db.execute(query, [date.isoformat()]).fetchone() or ("", None, 0, 0)
    return Day(
        date,
        orders=orders_on(db, date).all(),
        fleet=vehicles(db).all(),
        timezone=read_setting(db, Setting.TIMEZONE),
        weather=weather,
        temperature_c=temperature_c,
        chargers=chargers(db).all(),
        soft_windows=bool(soft),
        shares_work=bool(shares),
    )


def read_sources(db: Database, containing: str) -> list[tuple[dt.date, str, str]]:
    """The date, id and source of each order, on any day, whose source has these words."""
    rows = db.execute("SELECT date, id, source FROM orders WHERE instr(source, ?)", [containing]).fetchall()
    with decoding():
        return [(dt.date.fromisoformat(date), id, source) for date, id, source in rows]


def write_day(db: Database, day: Day) -> None:
    """Replace all that `read_day` reads, the fleet, the chargers and the time zone included."""
    write_conditions(db, day.date, day.weather, day.temperature_c)
    write_rules(db, day.date, day.soft_windows, day.shares_work)
    chargers(db).replace_all(day.chargers)
    orders_on(db, day.date).replace_all(day.orders)
    vehicles(db).replace_all(day.fleet)
    write_setting(db, Setting.TIMEZONE, day.timezone)


def add_date(db: Database, date: dt.date) -> None:
    db.execute("INSERT OR IGNORE INTO days (date) VALUES (?)", [date.isoformat()])


def remove_day(db: Database, date: dt.date) -> None:
    """Its orders and every version of its plan go with it."""
    db.execute("DELETE FROM days WHERE date = ?", [date.isoformat()])


def write_rules(db: Database, date: dt.date, soft_windows: bool, shares_work: bool) -> None:
    add_date(db, date)
    db.execute(
        "UPDATE days SET soft_windows = ?, shares_work = ? WHERE date = ?",
        [soft_windows, shares_work, date.isoformat()],
    )


def write_conditions(db: Database, date: dt.date, weather: str, temperature_c: float | None) -> None:
    add_date(db, date)
    db.execute(
        "UPDATE days SET weather = ?, temperature_c = ? WHERE date = ?", [weather, temperature_c, date.isoformat()]
    )
