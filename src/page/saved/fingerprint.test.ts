import { createHash, randomBytes } from 'node:crypto';
import { afterEach, expect, test, vi } from 'vitest';
import { fingerprintOf } from './fingerprint';

const MIB = 2 ** 20;

function textbook(bytes: Buffer) {
  const whole = createHash('sha256');
  for (let at = 0; at < bytes.length; at += MIB) {
    whole.update(
      createHash('sha256')
        .update(bytes.subarray(at, at + MIB))
        .digest(),
    );
  }
  return whole.digest('hex');
}

afterEach(() => vi.unstubAllGlobals());

test.each([0, 1, MIB, MIB + 1])(
  'the fingerprint of %i bytes is the hash of its pieces’ hashes, with crypto.subtle or without',
  async (size) => {
    const bytes = randomBytes(size);
    expect(await fingerprintOf(new Blob([bytes]))).toBe(textbook(bytes));
    vi.stubGlobal('crypto', {});
    expect(await fingerprintOf(new Blob([bytes]))).toBe(textbook(bytes));
  },
);
