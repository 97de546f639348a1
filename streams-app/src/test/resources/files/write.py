"""Writes the Parquet files and workbooks of BinaryFormatsTest, with the programs that analysts use.

Run it in this folder. It needs pandas, pyarrow, polars, openpyxl and XlsxWriter. The prices are made up.
"""
from datetime import date, datetime, time
from decimal import Decimal

import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter

DAYS = [datetime(2024, 1, 29), datetime(2024, 1, 30), datetime(2024, 1, 31)]
CLOSES = [10.1, None, 11.125]
frame = pd.DataFrame({"Close": CLOSES}, index=pd.DatetimeIndex(DAYS, name="Date"))
two_symbols = pd.concat({"A": frame, "B": 2 * frame}, axis=1).swaplevel(axis=1)
two_symbols[("Volume", "A")] = two_symbols[("Volume", "B")] = 7

for codec in ["snappy", "gzip", "zstd", "lz4", "brotli"]:
    pq.write_table(pa.table({"Date": DAYS, "Close": CLOSES}), f"{codec}.parquet",
                   compression=codec, row_group_size=2, store_schema=False, write_page_checksum=True)
frame.tz_localize("Asia/Tokyo").to_parquet("tokyo.parquet")
frame.astype("float32").rename_axis(None).to_parquet("floats.parquet", data_page_version="2.0", compression=None)
frame.to_parquet("int96.parquet", use_deprecated_int96_timestamps=True)
frame.to_period("D").to_parquet("periods.parquet")
two_symbols.to_parquet("two-symbols.parquet")
pl.DataFrame({"day": [day.date() for day in DAYS], "tags": [[1, 2], [], [3]],
              "bar": [{"close": close} for close in CLOSES]}).write_parquet("nested.parquet")
pq.write_table(pa.table({"Datum": [date(2024, 1, 29)] * 2, "Zeit": [time(9, 30), time(9, 35)],
                         "Schluss": [Decimal("1.234"), Decimal("1.235")],
                         "Volumen": pa.array([4_000_000_000, 5], pa.uint32())}), "typed.parquet")

two_symbols.to_excel("two-symbols.xlsx", engine="xlsxwriter")
pd.concat({"A": frame, "B": 2 * frame}, names=["Ticker"]).to_excel("merged-rows.xlsx", engine="openpyxl")
with pd.ExcelWriter("notes.xlsx", engine="openpyxl") as book:
    pd.DataFrame({"About": ["Made up", "In dollars"]}).to_excel(book, sheet_name="Notes", index=False)
    frame.to_excel(book, sheet_name="Data", startrow=2, startcol=1)
    (3 * frame).to_excel(book, sheet_name="Old")
    book.sheets["Old"].sheet_state = "hidden"
with pd.ExcelWriter("two-sheets.xlsx", engine="xlsxwriter") as book:
    (2 * frame).to_excel(book, sheet_name="Bid")
    frame.to_excel(book, sheet_name="Last")

with xlsxwriter.Workbook("formulas.xlsx") as book:
    sheet = book.add_worksheet()
    sheet.write_row(0, 0, ["When", "Close"])
    for row, close in enumerate(CLOSES, 1):
        sheet.write_formula(row, 0, f"=DATE(2024,1,{28 + row})", book.add_format({"num_format": 14}), 45319 + row)
        sheet.write_formula(row, 1, f"={close or 'NA()'}", None, close or "#N/A")

book = openpyxl.Workbook()
book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
book.active.append(["Datum", "Zeit", "Schluss", "Volumen"])
book.active.append([date(2024, 1, 29), time(9, 30), 1.234, 4_000_000_000])
book.active.append([date(2024, 1, 29), time(9, 35), 1.235, 5])
for cell in book.active["C"]:
    cell.number_format = '#,##0.00 "USD";[Red]-#,##0.00'
book.save("typed.xlsx")
