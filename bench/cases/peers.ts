// Native tools from PyPI, on the same data and with every core. Runs only when it is named.
import { max, sum } from 'd3-array';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { withFiles } from '../../src/cli/load-file';
import { randomWalk } from '../../src/core/base/random';
import type { Work } from '../../src/core/base/work';
import { Job } from '../../src/core/engine/jobs';
import { crossCorrelate } from '../../src/core/kernels/correlation/cross-correlation';
import { matrixProfile } from '../../src/core/kernels/profile/matrix-profile';
import { varyingWindows } from '../../src/core/kernels/profile/window-runs';
import { dtwDistance } from '../../src/core/kernels/warping/dtw';
import { openWith } from '../../src/core/library/open';
import { bestTime, report, speedUp } from '../measure';
import { timePeer, type PeerReport } from '../peers/python';
import { syntheticCsv } from '../synthetic-csv';
import { threads } from '../threads';

const ROWS = 1_000_000;
const SIZES = { dtwRows: 10_000, band: 500, profileRows: 50_000, window: 128 };
const TOLERANCE = 1e-6;

const [a, b] = [randomWalk(ROWS, 1), randomWalk(ROWS, 2)];
const folder = mkdtempSync(path.join(tmpdir(), 'warpline-peers-'));
const csv = path.join(folder, 'walks.csv');

const run = <T>(work: Work<T>): Promise<T> => new Job({ threads }).run(work);

async function xcorr(): Promise<number> {
  return max(await run(crossCorrelate(a, b, { maxLag: ROWS - 1, normalize: false }))) ?? NaN;
}

function dtw(rows: number, band: number): Promise<number> {
  return run(dtwDistance(a.subarray(0, rows), b.subarray(0, rows), band));
}

async function profile(): Promise<number> {
  const { profileRows, window } = SIZES;
  const values = a.subarray(0, profileRows);
  const usable = varyingWindows(values, window);
  return sum((await run(matrixProfile({ values, window, normalize: true, usable }))).distances);
}

async function read(): Promise<number> {
  const data = await withFiles([csv], (files) => openWith({ threads }, files));
  return data.tables[0].rows;
}

/** By peer, and by the name that peers.py gives its timing. Each gives a number to check. */
const RACES: Record<string, Record<string, [title: string, ours: () => Promise<number>]>> = {
  SciPy: { xcorr: ['xcorr, 1,000,000', xcorr] },
  dtaidistance: {
    dtw: ['dtw, 10,000 × 10,000', () => dtw(SIZES.dtwRows, Infinity)],
    banded: ['dtw, 1,000,000 × 1,000,000, band 500', () => dtw(ROWS, SIZES.band)],
  },
  STUMPY: { profile: ['matrix profile, 50,000, window 128', profile] },
  DuckDB: { read: ['reading 60 MB of CSV', read] },
};

async function race(peer: string, { version, timings }: PeerReport): Promise<void> {
  for (const [key, [title, ours]] of Object.entries(RACES[peer])) {
    const { ms, answer } = timings[key];
    const ourAnswer = await ours();
    if (!(Math.abs(ourAnswer / answer - 1) < TOLERANCE)) {
      throw new Error(`${title}: ${peer} gives ${answer}, and Warpline ${ourAnswer}.`);
    }
    report(speedUp(`${title}, against ${peer} ${version}`, ms, await bestTime(5, ours), 1));
  }
}

function tryPeer(peer: string): PeerReport | undefined {
  try {
    return timePeer(folder, peer.toLowerCase(), SIZES);
  } catch (error) {
    console.log(`| against ${peer} | missing | | ${(error as Error).message} |`);
    return undefined;
  }
}

try {
  writeFileSync(path.join(folder, 'a.f64'), a);
  writeFileSync(path.join(folder, 'b.f64'), b);
  writeFileSync(csv, [...syntheticCsv(ROWS)].join(''));
  for (const peer of Object.keys(RACES)) {
    const peerReport = tryPeer(peer);
    if (peerReport) await race(peer, peerReport);
  }
} finally {
  rmSync(folder, { recursive: true });
}
