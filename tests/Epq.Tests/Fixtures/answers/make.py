"""Writes form.xlsx: answers as a web form exports them, with an id kept as text and one turned into a number."""

from pathlib import Path

from openpyxl import Workbook

book = Workbook()
sheet = book.active
sheet.append(["Timestamp", "Student ID", "1. The best order", "4. Why?"])
sheet.append(["Monday", "007", 500.5, "Revenue is the same."])
sheet.append(["Tuesday", 42, 300, None])
book.save(Path(__file__).with_name("form.xlsx"))

groups = Workbook()
groups.active.title = "Monday"
for row in [["Student ID", 1, "Cycle"], ["a", 500, 60]]:
    groups["Monday"].append(row)
groups.create_sheet("Tuesday")
for row in [["Student ID", 1], ["b", 500]]:
    groups["Tuesday"].append(row)
groups.create_sheet("Hidden").sheet_state = "hidden"
for row in [["e", 500, 60], ["Student ID", 1], ["c", 500]]:
    groups["Hidden"].append(row)
groups.create_sheet("Late").append(["d", 500, 60])
groups.create_sheet("Empty")
groups.save(Path(__file__).with_name("groups.xlsx"))
