"""Run by LibreOffice's Python: start Calc, and for each line of JSON open a file, type, recalculate and save."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.sheet.CellFlags import STRING, VALUE


def options(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        try:
            context = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        except NoConnectException:
            time.sleep(0.1)
    raise TimeoutError("LibreOffice did not start")


def find(document, target):
    sheet, _, address = target.rpartition("!")
    if sheet:
        return document.Sheets.getByName(sheet.strip("'")).getCellRangeByName(address)
    return document.NamedRanges.getByName(target).ReferredCells.getCellByPosition(0, 0)


def sweep(document, names, cases, wanted):
    inputs, results, rows = [find(document, it) for it in names], [find(document, it) for it in wanted], []
    for case in cases:
        for cell, value in zip(inputs, case, strict=True):
            cell.Value = value
        rows.append([cell.Value for cell in results])
    return rows


def type_in(document, settings):
    for target, value in settings.items():
        cell = find(document, target)
        if isinstance(value, (int, float)):
            cell.Value = value
        elif value is None:
            cell.clearContents(VALUE | STRING)
        else:
            cell.String = value


def answers(document, cases, wanted):
    """For each case, the rows of each defined name. An error is None."""
    found = []
    for settings in cases:
        type_in(document, settings)
        found.append({name: document.NamedRanges.getByName(name).ReferredCells.getDataArray() for name in wanted})
    return found


def work(desktop, job):
    document = desktop.loadComponentFromURL(uno.systemPathToFileUrl(job["source"]), "_blank", 0, options(Hidden=True))
    try:
        # Stored values would otherwise stand. What is typed afterwards must then take effect by itself.
        document.calculateAll()
        if job["sweep"]:
            Path(job["target"]).write_text(json.dumps(sweep(document, *job["sweep"])))
            return
        if job["cases"]:
            Path(job["target"]).write_text(json.dumps(answers(document, *job["cases"])))
            return
        type_in(document, job["set"])
        for sheet, row in job["delete_rows"]:
            document.Sheets.getByName(sheet).Rows.removeByIndex(row - 1, 1)
        for sheet, axis, index in job["insert"]:
            getattr(document.Sheets.getByName(sheet), axis).insertByIndex(index - 1, 1)
        document.storeToURL(uno.systemPathToFileUrl(job["target"]), options(FilterName="Calc MS Excel 2007 XML"))
    finally:
        document.close(True)


def main():
    pipe = f"pipe,name=xlhydro-test-{os.getpid()};urp;"
    office = subprocess.Popen([sys.argv[1], "--headless", "--norestore", f"--accept={pipe}"], stdout=sys.stderr)
    desktop = connect(pipe)
    try:
        for line in sys.stdin:
            work(desktop, json.loads(line))
            print("done", flush=True)
    finally:
        desktop.terminate()
        office.wait(60)


main()
