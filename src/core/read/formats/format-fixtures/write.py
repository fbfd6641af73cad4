# Writes the synthetic fixtures in this folder. It needs openpyxl, pyarrow, duckdb and LibreOffice.
import datetime as dt
import decimal
import os
import subprocess
import zipfile

import duckdb
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
from openpyxl.utils.datetime import CALENDAR_MAC_1904

START = dt.datetime(2024, 3, 1, 22, 0)
TIMES = [START + dt.timedelta(minutes=45 * row) for row in range(6)]
FLOW = [1.25, None, 1234.125, -4.0, 5e-7, 6.5]
ON = [True, False, True, None, False, True]
VALVE = ['OPEN', 'OPEN', 'SHUT', None, 'OPEN', 'SHUT']


def workbook(path, epoch=None):
    book = openpyxl.Workbook()
    if epoch:
        book.epoch = epoch
    log = book.active
    log.title = 'Log & co'
    log['B1'] = 'Pump report'
    log.merge_cells('B1:E1')
    for column, name in enumerate(['Time', 'flow', 'twice', 'on', 'valve'], 2):
        log.cell(3, column, name)
    for row, cells in enumerate(zip(TIMES, FLOW, ON, VALVE), 4):
        for column, value in enumerate([*cells[:2], f'=2*C{row}', *cells[2:]], 2):
            log.cell(row, column, value)
        log.cell(row, 3).number_format = '0.0" m3/h";[Red]-0.0'
    apart = book.create_sheet('Apart')
    apart.append(['Date', 'Clock', 'level'])
    for row, time in enumerate(TIMES):
        apart.append([time.date(), time.time(), row])
    book.create_sheet('Notes').append(['Nothing but words'])
    book.create_sheet('Empty')
    book.save(path)


workbook('openpyxl.xlsx')
workbook('openpyxl-1904.xlsx', CALENDAR_MAC_1904)
for ending in ['xlsx', 'ods']:
    subprocess.run(['soffice', '--headless', '--convert-to', ending, '--outdir', 'out', 'openpyxl.xlsx'])
    os.replace(f'out/openpyxl.{ending}', f'libreoffice.{ending}')
os.rmdir('out')


def table(unit, zone=None):
    return pa.table({'time': pa.array(TIMES, pa.timestamp(unit, zone)), 'flow': FLOW, 'on': ON, 'valve': VALVE})


pq.write_table(table('ms'), 'pyarrow-snappy-ms.parquet', row_group_size=4)
pq.write_table(table('us', 'UTC'), 'pyarrow-gzip-us.parquet', compression='gzip', use_dictionary=False)
pq.write_table(table('ns', 'Asia/Tokyo'), 'pyarrow-zstd-ns.parquet', compression='zstd', data_page_version='2.0')
pq.write_table(table('ns'), 'pyarrow-int96.parquet', use_deprecated_int96_timestamps=True)
pq.write_table(
    pa.table({
        'date': [time.date() for time in TIMES],
        'clock': [time.time() for time in TIMES],
        'price': [decimal.Decimal(row) / 4 for row in range(6)],
        'single': pa.array(range(6), pa.float32()),
        'large': pa.array([2**63 + 2048 * row for row in range(6)], pa.uint64()),
        'wind': [{'speed': -row} if row != 2 else None for row in range(6)],
        'spectrum': [[1, 2]] * 6,
    }),
    'pyarrow-types.parquet',
)
duckdb.sql("""copy (
    select timestamptz '2024-03-01 00:00:00Z' + to_seconds(i // 2) as ts, 's' || i % 2 as sensor, i % 10 as value
    from range(20000) rows(i)) to 'duckdb-long.parquet' (compression zstd, parquet_version v2)""")

with zipfile.ZipFile('python.zip', 'w', zipfile.ZIP_DEFLATED) as archive:
    with archive.open('logs/day 10.csv', 'w', force_zip64=True) as member:
        member.write(b'time,a\n2024-03-10,10\n')
    archive.writestr('logs/day 9.csv', 'time,a\n2024-03-09,9\n', zipfile.ZIP_STORED)
    archive.write('pyarrow-snappy-ms.parquet', 'pump.parquet')
    archive.writestr('README.txt', 'Version 1\n2 files\n')
    archive.writestr('__MACOSX/._day 9.csv', '')
