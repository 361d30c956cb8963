"""The window under load: `xvfb-run -s "-screen 0 1600x900x24" python -m tests.benchmarks.live_window [--minutes 10]`.

Simulated vans report once a second through a real Mosquitto on loopback, and the cooling fails on one after another.
Dispatch is on screen and works out a cure for every alarm. An operator reads each proposal for a moment and discards
it, and goes through the tabs. The delay runs from when the deciding report was due to be sent until the list of alerts
has been painted with the alarm in it. A stall is a gap between the beats of a 5 ms timer.

It fails if a message or an alarm is lost, an alert takes a second, one stall in a hundred lasts 100 ms, or memory at
rest grows by more than 1 MB a minute in the second half. A search for a cure borrows hundreds of MB, and a proposal
holds tens. So after each discard the next search waits a second, and memory is read with free pages given back.
`--no-cures` shows following alone. It needs Linux.
"""

import argparse
import sys
import tempfile
import time
from array import array
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QObject, QSettings, Qt, QTimer

from evsched_gui.model.alert import AlertSettings
from evsched_gui.model.feed import FeedSettings, Link
from evsched_gui.service.feed import save_feed_settings
from evsched_gui.service.monitoring import save_alert_settings
from evsched_gui.ui.app import application
from evsched_gui.ui.dispatch.following.sources import Following
from evsched_gui.ui.garbage import return_free_pages
from evsched_gui.ui.window import Window
from tests.benchmarks.day import print_row
from tests.benchmarks.fleet_load import large_day, running_load
from tests.benchmarks.live_feed import FLAT_MB_A_MIN, GRACE_S, LONGEST_DELAY_S, SAMPLES, delays_s, resident_mb
from tests.monitor.mosquitto import Mosquitto
from tests.ui.dispatching import open_dispatch
from tests.ui.driving import reports, settle, wait_until

FLUID_MS, READS_S, RESTS_S, TURNS_TAB_S = 100, 3, 1, 7
FEWEST_RESTS = 4
COLUMNS = ("minute", "messages", "least memory", "most", "CPU, of one core", "99% of stalls", "longest", "alerts")


class Operator(QObject):
    """Notes when each alert is first painted, discards proposals, rests, and turns from tab to tab."""

    def __init__(self, page, wants_cures):
        super().__init__()
        self.page, self.seen, self.proposals, self._reading_since = page, {}, 0, None
        self.rests, self._resting_since, self._wants_cures = [], None, wants_cures
        page.triage.is_operator_typing = lambda: self._resting_since is not None or not wants_cures
        page.alerts.table.viewport().installEventFilter(self)
        self._timers = [QTimer(self, interval=250, timeout=self._decide)]
        self._timers.append(QTimer(self, interval=1000 * TURNS_TAB_S, timeout=self._turn_tab))
        for timer in self._timers:
            timer.start()

    def eventFilter(self, watched, event):  # noqa: N802
        if event.type() == QEvent.Type.Paint:
            listed = [line.alert for line in self.page.alerts.table.source.rows if line.alert]
            QTimer.singleShot(0, lambda: [self.seen.setdefault(it.number, (it, time.time())) for it in listed])
        return False

    def _decide(self):
        if self._resting_since:
            self._rest()
        elif not self.page.replanning.can_apply:
            self._reading_since = None
        elif self._reading_since is None:
            self._reading_since = time.time()
        elif time.time() > self._reading_since + READS_S:
            self.proposals, self._reading_since = self.proposals + 1, None
            self.page.proposal.discard.trigger()
            self._resting_since = time.time()

    def _rest(self):
        if self.page.replanning.worker.busy:
            self._resting_since = time.time()
        elif time.time() > self._resting_since + RESTS_S:
            self._resting_since = None
            self._read_memory()

    def _read_memory(self):
        return_free_pages()
        self.rests.append((time.time(), resident_mb()))

    def _turn_tab(self):
        if not self._wants_cures:
            self._read_memory()
        tabs = self.page.tabs
        tabs.setCurrentIndex((tabs.currentIndex() + 1) % tabs.count())


def watch(page, operator, minutes):
    """Every stall in milliseconds, and rows of a minute and the memory at a rest."""
    beats, stalls_ms, began = array("d"), [], time.time()
    timer = QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer, timeout=lambda: beats.append(time.time()))
    sizes_mb = []
    gauge = QTimer(interval=200, timeout=lambda: sizes_mb.append(resident_mb()))
    timer.start()
    gauge.start()
    print_row(COLUMNS)
    print_row("---" for _ in COLUMNS)
    for sample in range(1, SAMPLES + 1):
        since, cpu_s, until = time.time(), time.process_time(), began + 60 * minutes * sample / SAMPLES
        wait_until(lambda until=until: time.time() >= until and sizes_mb and len(beats) > 1)
        stalls_ms.append(gaps_ms := 1000 * np.diff(beats).astype(np.float32))
        print_row(
            (
                f"{(time.time() - began) / 60:.1f}",
                page.follower.news.day.messages,
                *(f"{size:.0f} MB" for size in (min(sizes_mb), max(sizes_mb))),
                f"{(time.process_time() - cpu_s) / (time.time() - since):.0%}",
                *(f"{stall:.0f} ms" for stall in (np.percentile(gaps_ms, 99), gaps_ms.max())),
                len(operator.seen),
            )
        )
        del beats[:-1], sizes_mb[:]
    return np.concatenate(stalls_ms), [((at - began) / 60, size_mb) for at, size_mb in operator.rests]


def growth_mb_a_min(rests):
    """Infinite, and so a failure, if there are too few to tell."""
    return np.polyfit(*np.transpose(rests), 1)[0] if len(rests) >= FEWEST_RESTS else np.inf


def following_window(path, folder):
    application()
    window = Window(QSettings(f"{folder}/window.ini", QSettings.Format.IniFormat))
    window.show()
    window.files.open_workspace(path)
    settle(window)
    page = open_dispatch(window)
    page.switch.choose(Following.TRACKERS)
    wait_until(lambda: page.follower.news and page.follower.news.feed.link is Link.CONNECTED)
    return window, page


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=10)
    parser.add_argument("--vans", type=int, default=250)
    parser.add_argument("--workspace", type=Path, help="keep the large day here, for the next run")
    parser.add_argument("--picture", type=Path, help="save a picture of the window at the end")
    parser.add_argument("--no-cures", action="store_true", help="alerts wait their turn, as behind an open dialog")
    options = parser.parse_args()
    settings = AlertSettings() if options.minutes >= 3 else AlertSettings(alarm_after_min=0.1)
    sent = options.vans * round(60 * options.minutes)
    with tempfile.TemporaryDirectory() as folder, Mosquitto(Path(folder)) as broker:
        path = options.workspace or Path(folder, "large.evsched")
        with large_day(path, options.vans) as workspace:
            save_feed_settings(workspace, FeedSettings(broker.address))
            save_alert_settings(workspace, settings)
        window, page = following_window(path, folder)
        operator = Operator(page, wants_cures=not options.no_cures)
        with running_load(path, broker.address, options.minutes, settings.alarm_after_min) as load:
            stalls_ms, rests = watch(page, operator, options.minutes)
            deadline = time.time() + GRACE_S
            wait_until(lambda: page.follower.news.day.messages >= sent or time.time() > deadline)
            delays = delays_s(list(operator.seen.values()), load.decided())
        taken, failures = page.follower.news.day.messages, [it.details.toPlainText() for it in reports(window)]
        if options.picture:
            window.grab().save(str(options.picture))
        window.close()
    rests = [rest for rest in rests if rest[0] >= options.minutes / 2]
    growth, usual_ms = growth_mb_a_min(rests), np.percentile(stalls_ms, 99)
    print("At rest:", ", ".join(f"{size_mb:.0f} MB in minute {minute:.1f}" for minute, size_mb in rests))
    print(f"{taken:,} of {sent:,} messages taken. Memory grew by {growth:.2f} MB a minute in the second half.")
    print(
        f"99% of stalls were within {usual_ms:.0f} ms. {(stalls_ms > FLUID_MS).sum()} were over {FLUID_MS} ms, and the "
        f"longest took {stalls_ms.max():.0f} ms."
    )
    print(
        f"{np.isfinite(delays).sum()} of {len(delays)} alarms on screen, from {1000 * min(delays):.0f} to "
        f"{1000 * max(delays):.0f} ms after the deciding report; the median is {1000 * np.median(delays):.0f} ms."
    )
    print(f"{len(operator.seen)} alerts in all, and {operator.proposals} proposals read.", *failures, sep="\n")
    is_prompt = 0 <= min(delays) <= max(delays) < LONGEST_DELAY_S
    sys.exit(bool(failures or taken != sent or not is_prompt or growth > FLAT_MB_A_MIN or usual_ms > FLUID_MS))


if __name__ == "__main__":
    main()
