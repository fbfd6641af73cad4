import { expect, test } from 'vitest';
import { zNormalize } from './normalize';
import { floats } from '../kernel-testing/warping-inputs';

test('divides by the population deviation, and leaves its input alone', () => {
  const values = floats(2, 4, 4, 4, 5, 5, 7, 9);
  const expected = [-1.5, -0.5, -0.5, -0.5, 0, 0, 1, 2];
  expect([...zNormalize(values)]).toEqual(expected.map((value) => expect.closeTo(value, 14)));
  expect(values).toEqual(floats(2, 4, 4, 4, 5, 5, 7, 9));
});

test.each([[[]], [[7]], [[0.1, 0.1, 0.1]]])('the constant series %j becomes zeros', (values) => {
  expect(zNormalize(floats(...values))).toEqual(new Float64Array(values.length));
});

test('an exact copy at another level and scale gives the very same numbers', () => {
  const values = floats(1, 3, 2, 8);
  expect(zNormalize(values.map((value) => 1e9 + 7 * value))).toEqual(zNormalize(values));
});

test.each([1e-6, 1e-300, 1.7e308])('a scale of %d loses nothing', (scale) => {
  const result = zNormalize(floats(-scale, scale, 0));
  const expected = [-Math.sqrt(1.5), Math.sqrt(1.5), 0];
  expect([...result]).toEqual(expected.map((value) => expect.closeTo(value, 14)));
});
