import { expect, test } from 'vitest';
import { shortNames } from './short-names';

test('names that fit stay whole', () => {
  expect(shortNames(['a b', 'flow (m³/h)', '温度'], 12)).toEqual(['a b', 'flow (m³/h)', '温度']);
});

test.each([
  [[2101, 2102, 2103].map((tag) => `U200_TI_${tag}_Reactor_Outlet.PV [degC]`), /210[123]/],
  [
    ['Inlet', 'Middle', 'Outlet'].map((at) => `Plant North/Line 2/${at}/Temperature`),
    /Inlet|Middle|Outlet/,
  ],
  [
    ['1', '2'].flatMap((line) =>
      ['Flow', 'Head'].map((of) => `Station_Pump${line}_${of}_Filtered_Value`),
    ),
    /\d.*(Flow|Head)/,
  ],
])('long names keep what tells them apart: %j', (names, telling) => {
  const short = shortNames(names, 16);
  expect(new Set(short).size).toBe(names.length);
  for (const name of short) {
    expect(name).toMatch(telling);
    expect(name.length).toBeLessThanOrEqual(16);
  }
});
