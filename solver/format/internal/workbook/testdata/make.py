#!/usr/bin/python3
"""Writes the workbooks in this folder, each by the program that it is named after.

Needs LibreOffice, Gnumeric, XlsxWriter, openpyxl and xlwt.
"""

import datetime
import os
import shutil
import subprocess
import tempfile

import openpyxl
import xlsxwriter
import xlwt

os.chdir(os.path.dirname(os.path.abspath(__file__)))

TABLEAU = [[None, "Köln", "北京", "Supply"], ["Ash", 4, 6.5, 30], ["Elm", 5, 3, 25], ["Demand", 20, 35]]
DAY = datetime.date(2026, 1, 5)
FORMATTED = [
    (29.999999999999996, "General"), (-1234.56, '#,##0.00 "days"'), (0.05, "0%"), (DAY, "yyyy-mm-dd"),
    (DAY, "mmm"), (DAY, "mmmm yyyy"), (0.0625, "h:mm"), (True, "General"), (-7, "0"),
]


def model():
    """A Solver model, and a hidden sheet with a cell of each kind."""
    book = xlsxwriter.Workbook("xlsxwriter.xlsx")
    plan, kinds = book.add_worksheet("Plan"), book.add_worksheet("Ann's cells")
    for row, cells in enumerate(TABLEAU):
        plan.write_row(row, 0, cells)
    plan.merge_range("A6:C6", "Shipments", book.add_format())
    for row, cells in enumerate([["Ash", 20, 10], ["Elm", 0, 25]], 7):
        plan.write_row(row - 1, 0, cells + [f"=SUM(B{row}:C{row})"])
    plan.write_row("A10", ["Total", "=SUMPRODUCT(B2:C3,$B$7:$C$8)"])
    plan.set_row(2, options={"hidden": True})
    plan.set_column("C:C", options={"hidden": True})
    for name, formula in [("adj", "Plan!$B$7:$C$8"), ("opt", "Plan!$B$10"), ("typ", "2")]:
        book.define_name("Plan!solver_" + name, "=" + formula)
    book.define_name("Costs", "=Plan!$B$2:$C$3")

    for col, (value, code) in enumerate(FORMATTED):
        kinds.write(0, col, value, book.add_format({"num_format": code}))
    kinds.write_row("A2", [
        "=(Plan!B2+1.5)*-2/4", "=SUM(Costs)", '=SUMIF(Plan!A2:A3,"Ash",Plan!D2:D3)', "=1/0",
        '=IF(A1>=3,"a ""b""","c")', "=ROUND(A$1^2,0)", "=SUM(Plan!D:D)",
    ])
    kinds.write_row("A3", [7, 7, 7, None, None, "two  words\nand more"])
    for row in range(4, 8):
        kinds.write(row - 1, 0, f"=A{row - 1}+$B$3")
    # Longer than a record of XLS, and with letters of both widths.
    kinds.write_row("A8", ["a" * 9000, "я" * 5000, "last"])
    kinds.hide()
    book.close()


def convert():
    with tempfile.TemporaryDirectory() as folder:
        # LibreOffice would keep XlsxWriter's zeros, but calculates what has no value.
        source = folder + "/libreoffice.xlsx"
        openpyxl.load_workbook("xlsxwriter.xlsx").save(source)
        shutil.copy(source, "openpyxl.xlsx")
        for kind in ["xlsx", "xls", "ods"]:
            subprocess.run(["soffice", f"-env:UserInstallation=file://{folder}/profile", "--headless", "--convert-to", kind, source], check=True)
    for name, kind in [("gnumeric.xlsx", "Excel:xlsx2"), ("gnumeric.xls", "Excel:excel_biff8"),
                       ("gnumeric-95.xls", "Excel:excel_biff7"), ("gnumeric.ods", "OpenCalc:odf")]:
        subprocess.run(["ssconvert", "--recalc", "-T", "Gnumeric_" + kind, "xlsxwriter.xlsx", name], check=True)


def old():
    book = xlwt.Workbook()
    plan = book.add_sheet("Plan")
    for row, cells in enumerate(TABLEAU):
        for col, value in enumerate(cells):
            plan.write(row, col, value)
    plan.write(3, 3, xlwt.Formula("SUM(D2:D3)"))
    book.save("xlwt.xls")


model()
convert()
old()
