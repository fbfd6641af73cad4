import { describe, expect, test } from 'vitest';
import { catalogOf, draftOf } from '../saved/saved-testing/workspaces';
import { iotdbCautions } from './iotdb-cautions';
import { iotdbObstacle } from './iotdb-obstacle';
import { iotdbStatement } from './iotdb-statement';

const catalog = await catalogOf({
  'export.csv':
    'Time,root.sg.d1.s1,root.sg.d1.s2,root.sg.d1.on,root.sg.d2.s3\n' +
    '2020-01-01T00:00:01.000+08:00,1,4,true,2\n2020-01-01T00:00:02.000+08:00,5,3,false,7\n',
  'my plant.csv': 'time,Temp `F`,root\n2024-01-01,5,1.5\n2024-01-02,3,2.5\n',
  'rows.csv': 'x,y\n5,1.5\n3,0.5\n4,2.5\n',
  'net.csv':
    'Time,root.net.`10.0.0.1`.region,root.net.`10.0.0.1`.`a b`\n2024-01-01,5,1\n2024-01-02,3,2\n',
  'long.csv': `p,q\n${Array.from({ length: 2001 }, (_, row) => `${row % 7},${row % 5}\n`).join('')}`,
});
const statement = (query: string) => iotdbStatement(draftOf(catalog, query));
const cautions = (query: string) => iotdbCautions(draftOf(catalog, query));

describe('the statement', () => {
  test.each([
    'select cov(s1, s2) from root.sg.d1',
    'select pearson(d1.s1, d2.s3) from root.sg',
    'select s1, s2 from root.sg.d1',
    "select ptnsym(s1, 'window'='5', 'threshold'='0') from root.sg.d1",
  ])('of %s is the same', (query) => {
    expect(statement(query)).toBe(query);
  });

  test('leaves out our own parameters, though another function has one of that name', () => {
    expect(statement("select ptnsym(s1, 'k'='2', 'window'='1e1', 'step'='1s')")).toBe(
      "select ptnsym(s1, 'window'='10') from root.sg.d1",
    );
  });

  test('gives times their offset', () => {
    expect(statement('select xcorr(s1, s2) where time <= 2020-01-01 00:00:05')).toMatch(
      / where time <= 2020-01-01T00:00:05.000\+08:00$/,
    );
  });

  test('quotes the names that IoTDB would not take', () => {
    expect(statement('select * from `my plant`')).toBe(
      'select `Temp ``F```, `root` from root.warpline.`my plant`',
    );
  });

  test('quotes a node once, and keeps its dots', () => {
    expect(statement('select region, `a b`')).toBe(
      'select `region`, `a b` from root.net.`10.0.0.1`',
    );
  });

  test('casts a boolean, and counts a duration in points', () => {
    expect(statement("select ptnsym(on, 'window'='2s')")).toBe(
      "select ptnsym(cast(on as double), 'window'='2') from root.sg.d1",
    );
  });

  test('holds dtw to the times that are here', () => {
    expect(statement('select dtw(s1, s2) where time > 0')).toMatch(
      / where time >= 2020-01-01T00:00:01.000\+08:00 and time <= 2020-01-01T00:00:02.000\+08:00$/,
    );
    expect(statement('select dtw(p, q) where time < 2000')).toBeDefined();
  });

  test.each([
    ["select top_k_dtw_sliding_window(s1, s2, 'k'='3')", 'IoTDB has no top_k'],
    ['select delay(s1, s2)', 'IoTDB has no delay'],
    ['select dtw(p, q)', 'up to 2,000 rows'],
    ['select dtw(s1, s2) where time < 0', 'no rows'],
    ['select cov(difference(s1), s2)', 'expressions'],
    ['select cov(s1, s2) where s1 > 1', 'conditions on values'],
  ])('of %s is withheld', (query, reason) => {
    expect(statement(query)).toBeUndefined();
    expect(iotdbObstacle(draftOf(catalog, query))).toContain(reason);
  });

  test('never passes a whole series off as a range or a list', () => {
    expect(statement('select dtw(x[0 .. 1], [1, 2])')).toBe(
      'select dtw(x_range_1, list_2) from root.warpline.rows',
    );
  });
});

describe('the cautions', () => {
  test('are none for plain series', () => {
    expect(cautions('select s1, on')).toEqual([]);
  });

  test.each([
    ["select dtw(s1, s2, 'band'='1', 'diff'='true')", /only Warpline.*band, diff.*will differ/],
    ["select dtw(s1, s2, 'normalize'='false')", /normalize. The answer is the same/],
    ['select cov(s1, s2)', /precision[^]*cov installed/],
    ['select dtw(s1, s2)', /null for 0/],
    ['select pearson(s1, s2)', /precision/],
    ['select ptnsym(s1)', /first and last values/],
    ['select xcorr(s1, s2)', /by the overlap.*blanks that row/],
    ['select ptnsym(x[0 .. 1])', /no range. Store x from 0 to 1 as a series named x_range_1/],
    ['select dtw(x, [1, 2])', /no list/],
    ['select cov(x, y)', /Replace root.warpline.rows/],
    ['select cov(x, y) where time > 1', /no clock.*time condition/],
  ])('of %s say %s', (query, words) => {
    expect(cautions(query).join('\n')).toMatch(words);
  });
});
