"""Does to the window what a person would."""

import time
from functools import partial

from PySide6.QtCore import QEventLoop, QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QMenu
from shiboken6 import isValid

from evsched_gui.service.importing import import_file
from evsched_gui.ui.dialogs import Report
from evsched_gui.ui.importing.dialog import ImportDialog
from evsched_gui.ui.map.camera import project
from evsched_gui.ui.worker import Worker

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
PATIENCE_S = 600  # enough to compile every kernel


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_S
    while True:
        loop = QEventLoop()
        QTimer.singleShot(10, loop.quit)
        loop.exec()
        if condition():
            return
        assert time.monotonic() < deadline, "the window never got there"


def settle(window):
    """Finding the workers takes milliseconds, so it is done again only when those last found busy are through."""
    busy = []

    def is_settled():
        if window.plan_view.search.running or any(isValid(each) and each.busy for each in busy):
            return False
        busy[:] = (each for each in window.findChildren(Worker) if each.busy)
        return not busy

    wait_until(is_settled)


def drop(window, *paths):
    """Drop files and import each as it was read. The dialog of one that needs mending is left open."""
    offer(window, *paths)
    while (dialog := import_dialog(window)) and dialog.confirm.isEnabled():
        sheet = dialog.draft.sheet
        confirm_import(dialog)
        assert import_dialog(window) is not dialog or dialog.draft.sheet is not sheet, "the import failed"


def take_in(window, *paths):
    """For a test that is not about importing: as `drop`, a step for each file, but with no dialog to build."""
    desk = window.desk
    for path in paths:
        desk.write(partial(import_file, path=path, date=desk.date), label=f"Import {path.name}")
    settle(window)


def offer(window, *paths):
    """Drop files, and return the first import dialog."""
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(window, kind(QPointF(300, 300), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    settle(window)
    return import_dialog(window)


def paste(window, text):
    QApplication.clipboard().setText(text)
    press(window, "Ctrl+V")
    return import_dialog(window)


def import_dialog(window):
    return next((dialog for dialog in window.findChildren(ImportDialog) if dialog.isVisible()), None)


def problems(dialog):
    """Each as its row's number, its column's header and its message."""
    return list(zip(*(cells(dialog.problems, heading) for heading in ("Row", "Column", "Problem")), strict=True))


def sheet_cells(dialog, header):
    model, column = dialog.table.model(), dialog.draft.sheet.headers.index(header)
    return [model.index(row, column).data() for row in range(model.rowCount())]


def mend(dialog, problem, text):
    """Go from the problem at this position in the list to its cell, and type over it."""
    click_row(dialog.problems, problem)
    QTest.keyClick(dialog.problems, Qt.Key.Key_Return)
    editor = dialog.table.indexWidget(dialog.table.currentIndex())
    editor.setText(text)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    settle(dialog.parent())


def skip_row(dialog, problem):
    click_row(dialog.problems, problem)
    dialog.table.skip.trigger()
    settle(dialog.parent())


def read_column_as(dialog, header, meaning):
    heads = dialog.table.heads
    heads.offer(dialog.draft.sheet.headers.index(header))
    (menu,) = (each for each in heads.findChildren(QMenu) if each.isVisible())
    choices = [choice for each in (menu, *menu.findChildren(QMenu)) for choice in each.actions()]
    next(choice for choice in choices if choice.isCheckable() and choice.text() == meaning).trigger()
    menu.close()
    settle(dialog.parent())


def answer(dialog, question, reading):
    """Both are positions."""
    dialog.questions.choices[question].buttons()[reading].click()
    settle(dialog.parent())


def choose(dialog, box, text):
    """In one of the lists of `dialog.source`."""
    box.setCurrentText(text)
    assert box.currentText() == text
    box.activated.emit(box.currentIndex())
    box.textActivated.emit(text)
    settle(dialog.parent())


def pick_candidate(picker, position):
    QTest.mouseClick(picker.list.viewport(), LEFT, pos=picker.list.visualItemRect(picker.list.item(position)).center())


def drop_pin(picker, place):
    picker.map.zoom_to(project(place))
    pixel = QPointF(*picker.map.camera.pixels(project(place))[0])
    QTest.mouseClick(picker.map.graphics.viewport(), LEFT, pos=pixel.toPoint())


def confirm_import(dialog):
    window = dialog.parent()
    assert dialog.confirm.isEnabled(), dialog.obstacle.text()
    QTest.mouseClick(dialog.confirm, LEFT)
    settle(window)


def press_plan(window, seconds="2 s"):
    window.plan_view.toolbar.seconds.setCurrentText(seconds)
    QTest.mouseClick(window.plan_view.toolbar.button, LEFT)


def plan_briefly(window):
    """Press Plan, and Stop as soon as there is one."""
    press_plan(window, "10 min")
    wait_until(lambda: window.plan_view.search.costs or not window.plan_view.search.running)
    window.plan_view.toolbar.stop.trigger()
    settle(window)


def section(table, heading):
    return [column.label for column in table.source.columns].index(heading)


def cells(table, heading):
    model = table.model()
    return [model.index(row, section(table, heading)).data() for row in range(model.rowCount())]


def click_row(table, row):
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.model().index(row, 0)).center())


def type_into(window, table, row, heading, text):
    index = table.model().index(row, section(table, heading))
    table.setCurrentIndex(index)
    table.edit(index)
    editor = table.indexWidget(index)
    if isinstance(editor, QComboBox):
        editor.setCurrentText(text)
    else:
        editor.setText(text)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    settle(window)


def on_map(window, place):
    return QPointF(*window.plan_view.map.camera.pixels(project(place))[0])


def reports(window):
    return [report for report in window.findChildren(Report) if report.isVisible()]


def press(window, keys):
    window.activateWindow()
    wait_until(window.isActiveWindow)
    QTest.keySequence(window.focusWidget() or window, QKeySequence(keys))
    settle(window)
