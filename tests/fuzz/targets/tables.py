"""Every kind of table, as CSV, as pasted cells and as a workbook, and GPX tracks."""

import io
import zipfile
from functools import partial
from pathlib import Path
from zoneinfo import ZoneInfo

from evsched_gui.files.chargers import charger_records, chargers_of, read_chargers
from evsched_gui.files.fleet import fleet_of, fleet_records, read_fleet
from evsched_gui.files.grids import pasted_source
from evsched_gui.files.header_row import find_header
from evsched_gui.files.kinds import SCHEMAS, FileKind, kind_of, table_kind
from evsched_gui.files.layout import Guidance, lay_out
from evsched_gui.files.opening import Background
from evsched_gui.files.orders import order_records, orders_of, read_orders
from evsched_gui.files.queries import read_queries
from evsched_gui.files.records import RowChoices
from evsched_gui.files.table import read_table
from evsched_gui.files.tracks.points import TRACKS
from evsched_gui.files.tracks.reading import read_tracks
from evsched_gui.files.trips import read_trips, trip_table
from evsched_gui.model.errors import EvschedError
from evsched_gui.model.place import Point
from tests.fuzz.harness import saved, stretched

PACKAGES = ("evsched_gui.files",)
WORKBOOKS = Path(__file__).parents[2] / "files" / "saved"
SHEET_PARTS = {"xlsx": "xl/worksheets/sheet1.xml", "ods": "content.xml"}
ZONE = ZoneInfo("Europe/Vaduz")


def pasted(path):
    source = pasted_source(path.read_bytes().decode(errors="surrogateescape"))
    kind = kind if (kind := table_kind(source)) in SCHEMAS else FileKind.ORDERS
    table = read_table(source, find_header(source, SCHEMAS[kind].vocabulary.score))
    layout = lay_out(table, SCHEMAS[kind], Guidance(near=Point(47.1, 9.5)))
    if kind is FileKind.TRIPS:
        return trip_table(layout, {}).log()
    records, finished = {
        FileKind.ORDERS: (order_records, orders_of),
        FileKind.FLEET: (fleet_records, fleet_of),
        FileKind.CHARGERS: (charger_records, chargers_of),
    }[kind]
    return finished(records(layout, RowChoices()))


def tracks(path):
    return read_tracks(path, ZONE)


def queries(path):
    return read_queries(path)[0].answered({})


def in_workbook(ending):
    """The input is the rows' XML, in a workbook that is otherwise sound."""

    def read(path):
        with zipfile.ZipFile(WORKBOOKS / f"depot.{ending}") as sound:
            parts = {name: sound.read(name) for name in sound.namelist()}
        tag = b"<row " if ending == "xlsx" else b"<table:table-row "
        parts[SHEET_PARTS[ending]] = parts[SHEET_PARTS[ending]].replace(tag, path.read_bytes() + tag, 1)
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            for name, content in parts.items():
                archive.writestr(name, content)
        path.write_bytes(packed.getvalue())
        return read_orders(path)

    return read


def damaged(ending):
    """Each three bytes of the input are an offset into a sound workbook, and the byte to put there."""

    def read(path):
        content, changes = bytearray((WORKBOOKS / f"depot.{ending}").read_bytes()), path.read_bytes()[:60]
        for at in range(0, len(changes) - 2, 3):
            content[int.from_bytes(changes[at : at + 2]) % len(content)] = changes[at + 2]
        path.write_bytes(content)
        return read_orders(path)

    return read


READERS = {
    b"o": read_orders,
    b"f": read_fleet,
    b"c": read_chargers,
    b"t": read_trips,
    b"z": partial(read_orders, background=Background(zone=ZONE)),
    b"u": partial(read_trips, background=Background(zone=ZONE)),
    b"q": queries,
    b"g": tracks,
    b"p": pasted,
    b"X": in_workbook("xlsx"),
    b"O": in_workbook("ods"),
    b"B": damaged("xls"),
    b"Z": damaged("xlsx"),
}
_ORDERS = "id,name,lat,lon,Weight (lb),earliest,latest,service,priority,skills\nA1,Ann,47.1,9.5,5,8:00,12:00,5,1,a;b\n"
_LOG = "".join(f"2026-10-25 02:{minute}:00,47.1{minute},9.5,80,dry\n" for minute in range(10, 17))
SEEDS = [
    f'o{_ORDERS}A2,"B, ""Bo""",47.2,9.6,"1,250",9-5,,0:05,2,\nTotal,,,,1255,,,,,\n',
    "osep=;\nTouren\nNr;Straße;Hausnummer;PLZ;Ort;Gewicht;Zeitfenster\n;;;;;kg;hh:mm\n1;Au;4;9490;Vaduz;1,5;8-12\n".encode(
        "cp1252"
    ),
    "oid|first name|company|coordinates|type|item|date\n"
    "1|A|B|9.52 47.14|P|x|2026-03-02\n1|||||y|\n0|Depot||9.5 47.1|depot||",
    b"o" + "Ann,47.14161,9.52151,08:00,12:00\nBo,47.15161,9.53151,09:00,13:00\n".encode("utf-16"),
    "fid,depot_lat,depot_lon,capacity_kg,battery_kwh,kwh_per_100km,shift,break_min,break_earliest\nV1,47,9,900,45,20,22-6,30,2",
    "cid;lat;lon;power_kw;price_per_kwh\nC1;47,15;9,51;22;0,45 €\n",
    "tdate,time,from,to,distance (mi),minutes,kwh,weather,wind\n01/02/26,7:05,47.1 9.5,47.2 9.6,2.5,4,-0.2,Rain,3\n",
    "zid,lat,lon,Qty,Unit weight,Weight unit,Volume (gal),start,window,Latest (UTC)\n"
    "A,47.1,9.5,3,25,lb,2,9:00,8-12,2026-03-29 01:30\nB,47.2,9.5,,500,g,1,2026-10-25T00:30:00-01:00,,\n",
    "udeparted,distance,distance unit,minutes,Outside temp (°F)\n2026-10-25T00:30:00Z,2,mi,4,50\n",
    "fid,lat,lon,Payload (tons),Battery (MJ),Efficiency (mi/kWh),Cost per mile\nV1,47,9,1.2,160,2.1,0.5\n",
    "qsegment,distance_km,departed,charge_pct,match\nS1,2,2026-03-02 08:00,0.8,1\n",
    f"gtime,lat,lon,soc,road\n{_LOG}",
    f"ktime,lat,lon,soc,road\n{_LOG}",
    "gvehicle,date,time,lat,lon,speed\nV1,02.03.2026,101500,47.1,9.5,3\nV2,02.03.2026,101510,47.1,9.5,4\n",
    "gtimestamp,position\n1772445600000,47.11 9.51\n1772445601000,47.12 9.51\n",
    'g<?xml version="1.0" encoding="UTF-8"?><gpx><trk><name>A</name><trkseg><trkpt lat="47.1" lon="9.5">'
    "<time>2026-03-02T10:00:00.5+01:00</time><extensions><x:soc>80</x:soc></extensions></trkpt></trkseg></trk></gpx>",
    "p" + _ORDERS.replace(",", "\t"),
    "pvan\tdepot\tpayload\tbattery\tconsumption\nV1\t9.5, 47.1\t1 t\t45\t200 Wh/km",
    'X<row r="9"><c r="A9" t="inlineStr"><is><t>B</t></is></c><c s="3"><v>47.5</v></c><c t="s"><v>1</v></c></row>',
    'O<table:table-row table:number-rows-repeated="2"><table:table-cell table:number-columns-repeated="2" '
    'office:value-type="time" office:time-value="PT25H00M00S"><text:p>a<text:s text:c="2"/></text:p>'
    "</table:table-cell></table:table-row>",
    b"B\x10\x00\xff",
    b"Z\x10\x00\xff",
]
WORDS = [*',;|"', "\r\n", "sep=", "Total", "(kg)", "n/a", "<trk>", "</trk>", "<trkpt>", "</trkpt>", "XFD1048576"]
WORDS += ["\xff\xfe".encode("latin-1"), "24:00", "47.14, 9.52", "2026-03-29 02:30", "1772445600", "<!DOCTYPE gpx ["]
WORDS += sorted({f"{column.name}," for schema in (*SCHEMAS.values(), TRACKS) for column in schema.columns})


def run(data, folder):
    """The first byte chooses the reader. Any other asks what kind of file it is."""
    try:
        READERS.get(data[:1], kind_of)(saved(stretched(data[1:]), folder, "table"))
    except EvschedError as error:
        assert str(error).encode()
        return False
    return True
