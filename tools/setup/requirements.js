// Plain JavaScript with no imports from packages, since it runs before any is installed.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** @typedef {{ os: string, cpu: string, libc?: string }} Platform */
/** @typedef {{ version: string, optional?: boolean, os?: string[], cpu?: string[], libc?: string[] }} Locked */

/**
 * @param {string} version Such as `22.11.0`.
 * @param {string} range Alternatives of the forms `^20.19.0` and `>=22.12.0`.
 * @returns {boolean}
 */
export function isInRange(version, range) {
  const [major, minor] = version.split('.').map(Number);
  return [...range.matchAll(/(\^|>=)(\d+)(?:\.(\d+))?/g)].some(([, kind, first, second = 0]) =>
    major === Number(first) ? minor >= Number(second) : kind === '>=' && major > Number(first),
  );
}

/**
 * An optional package that is built for this platform is not optional at all: npm leaves it out
 * without a word on a Node that it does not suit, and the build then crashes.
 * @param {Locked} locked
 * @param {Platform} platform
 * @returns {boolean}
 */
function isNeeded({ optional, os, cpu, libc }, platform) {
  if (!optional) return true;
  const suitsCpu = cpu?.includes(platform.cpu) ?? true;
  const suitsLibc = libc?.includes(platform.libc ?? '') ?? true;
  return (os?.includes(platform.os) ?? false) && suitsCpu && suitsLibc;
}

/**
 * @param {string} folder
 * @returns {string | undefined}
 */
function installedVersion(folder) {
  try {
    return JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')).version;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} root The project's folder.
 * @param {Platform} platform
 * @returns {boolean}
 */
export function isInstalled(root, platform) {
  // npm writes this file last, so an install that was stopped lacks it.
  if (!existsSync(path.join(root, 'node_modules/.package-lock.json'))) return false;
  /** @type {Record<string, Locked>} */
  const packages = JSON.parse(readFileSync(path.join(root, 'package-lock.json'), 'utf8')).packages;
  return Object.entries(packages)
    .filter(([folder, locked]) => folder !== '' && isNeeded(locked, platform))
    .every(([folder, { version }]) => installedVersion(path.join(root, folder)) === version);
}
