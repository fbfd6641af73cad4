import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { isInRange, isInstalled } from './requirements.js';

const rangeOf = (manifest: string) => JSON.parse(readFileSync(manifest, 'utf8')).engines.node;

test('the project allows just the versions of Node that its bundler does', () => {
  const versions = ['18.20.0', '20.18.3', '20.19.0', '21.7.0', '22.11.0', '22.12.0', '24.0.0'];
  for (const manifest of ['package.json', 'node_modules/vite/package.json']) {
    const allowed = versions.filter((version) => isInRange(version, rangeOf(manifest)));
    expect(allowed, manifest).toEqual(['20.19.0', '22.12.0', '24.0.0']);
  }
});

test('an install is whole only once it has ended, with this platform’s optional packages', () => {
  const root = mkdtempSync(path.join(tmpdir(), 'warpline-setup-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  function write(file: string, content: object) {
    mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    writeFileSync(path.join(root, file), JSON.stringify(content));
  }
  const native = { version: '1', optional: true, os: ['linux'], cpu: ['x64'] };
  const packages = {
    'node_modules/tool': { version: '1' },
    'node_modules/gnu': { ...native, libc: ['glibc'] },
    'node_modules/musl': { ...native, libc: ['musl'] },
    'node_modules/mac': { ...native, os: ['darwin'] },
  };
  const isWhole = () => isInstalled(root, { os: 'linux', cpu: 'x64', libc: 'glibc' });
  write('package-lock.json', { packages });
  write('node_modules/tool/package.json', { version: '1' });
  write('node_modules/.package-lock.json', {});
  expect(isWhole()).toBe(false);
  write('node_modules/gnu/package.json', { version: '1' });
  expect(isWhole()).toBe(true);
  rmSync(path.join(root, 'node_modules/.package-lock.json'));
  expect(isWhole()).toBe(false);
});
