import { expect, test } from 'vitest';
import { isoTime, latin1, lines, read, seriesOf } from '../read-testing/reading';

test.each([
  ['时间,温度,湿度', 'gb18030', 'cab1bce42ccec2b6c82ccaaab6c8'],
  ['电压', 'gb18030', 'b5e7d1b9'],
  ['Time,温度(℃)', 'gb18030', '54696d652ccec2b6c828a1e629'],
  ['1号泵,A相电流', 'gb18030', '31bac5b1c32c41cfe0b5e7c1f7'],
  ['日時,気温,湿度', 'shift_jis', '93fa8e9e2c8b4389b72c8ebc9378'],
  ['温度', 'shift_jis', '89b79378'],
  ['Time,センサー', 'shift_jis', '54696d652c835a83938354815b'],
  ['Temp(℃)', 'shift_jis', '54656d7028818e29'],
  ['Température,Débit', 'windows-1252', '54656d70e97261747572652c44e9626974'],
  ['Temp °C', 'windows-1252', '54656d7020b043'],
  ['Größe,Höhe', 'windows-1252', '4772f6df652c48f66865'],
  ['Preis €,µg/m³', 'windows-1252', '507265697320802cb5672f6db3'],
  ['Pressão,Precipitação', 'windows-1252', '5072657373e36f2c507265636970697461e7e36f'],
  ['Año,Flöde', 'windows-1252', '41f16f2c466cf66465'],
  [
    'Время,Температура,Давление',
    'windows-1251',
    'c2f0e5ecff2cd2e5ecefe5f0e0f2f3f0e02cc4e0e2ebe5ede8e5',
  ],
  ['Дата,Ток А,Мощность кВт', 'windows-1251', 'c4e0f2e02cd2eeea20c02ccceef9edeef1f2fc20eac2f2'],
  ['Time,Расход', 'windows-1251', '54696d652cd0e0f1f5eee4'],
  ['時間,溫度,濕度', 'big5', 'aec9b6a12cb7c5abd72cc0e3abd7'],
  ['日期,收盤價,成交量', 'big5', 'a4e9b4c12ca6acbd4cbbf92ca6a8a5e6b671'],
  ['Time,電壓', 'big5', '54696d652cb971c0a3'],
  ['일시,기온,습도', 'euc-kr', 'c0cfbdc32cb1e2bfc22cbdc0b5b5'],
  ['Time,압력', 'euc-kr', '54696d652cbed0b7c2'],
  ['날짜,종가,거래량', 'euc-kr', 'b3afc2a52cc1beb0a12cb0c5b7a1b7ae'],
  ['北京,成都,广州', 'gb18030', 'b1b1bea92cb3c9b6bc2cb9e3d6dd'],
  ['板橋,懸浮微粒,臭氧', 'big5', 'aa4fbef42cc461af42b74cb2c92cafe4aef1'],
  ['T °C,T °F,µs', 'windows-1252', '5420b0432c5420b0462cb573'],
])('the header %s alone shows that a file is %s', async (header, encoding, hex) => {
  const row = header.split(',').fill('5').join();
  const { report } = await read(
    Uint8Array.from([...Buffer.from(hex, 'hex'), ...Buffer.from(`\n${row}\n`)]),
  );
  expect(report.understood.encoding).toBe(encoding);
  expect(report.columns.map(({ name }) => name).join()).toBe(header);
});

test('UTF-16 is recognised without a mark', async () => {
  const { report } = await read(Uint8Array.from(Buffer.from('é,b\n1,2\n', 'utf16le')));
  expect(report.columns[0].name).toBe('é');
});

test('a code page that shows only far into the file is found', async () => {
  const text = lines(
    'time,sensor,x',
    9000,
    (row) => `${isoTime(row)},${row < 8000 ? 'Bad' : 'Küche'},1`,
  );
  expect(seriesOf(await read(latin1(text))).map(({ name }) => name)).toEqual(['Bad', 'Küche']);
});
