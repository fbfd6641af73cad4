// Part of the lint: imports run one way, between files and between folders, types included.
import { group } from 'd3-array';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

type Import = readonly [from: string, to: string];

const NOT_PRODUCT = /\.test\.ts$|-testing\/|-simd\//;
const { dirname, basename, join } = path.posix;

function importsOf(file: string, files: ReadonlySet<string>): Import[] {
  return ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.map(({ fileName }) => join(dirname(file), fileName))
    .flatMap((target) => [target, `${target}.ts`, `${target}.tsx`])
    .filter((target) => files.has(target))
    .map((target) => [file, target]);
}

/** The imports that close each circle, where `place` says what counts as one place. */
function circles(imports: readonly Import[], place: (file: string) => string): Import[][] {
  const crossing = imports.filter(([from, to]) => place(from) !== place(to));
  const leaving = group(crossing, ([from]) => place(from));
  const visited = new Set<string>();
  const found = new Map<string, Import[]>();
  function visit(here: string, trail: readonly Import[]): void {
    const start = trail.findIndex(([from]) => place(from) === here);
    if (start >= 0) found.set(`${place(trail[trail.length - 1][0])} ${here}`, trail.slice(start));
    if (visited.has(here)) return;
    visited.add(here);
    for (const step of leaving.get(here) ?? []) visit(place(step[1]), [...trail, step]);
  }
  for (const here of leaving.keys()) visit(here, []);
  return [...found.values()];
}

/** The core, the page or the command. */
function door(file: string): string {
  return file.split('/')[1];
}

/** A folder such as `core/read`, with all its subfolders. */
function layer(file: string): string {
  return dirname(file).split('/').slice(0, 3).join('/');
}

function describe(imports: readonly Import[]): string {
  return imports.map(([from, to]) => `\n  ${from} imports ${to}`).join('');
}

const all = readdirSync('src', { recursive: true, encoding: 'utf8' }).map((name) =>
  join('src', name.replaceAll(path.sep, '/')),
);
const files = new Set(all.filter((file) => /\.tsx?$/.test(file) && !NOT_PRODUCT.test(file)));
const imports = [...files].flatMap((file) => importsOf(file, files));

const loops = [String, dirname, layer].flatMap((place) => circles(imports, place));
const strays = imports.filter(([from, to]) => door(to) !== 'core' && door(to) !== door(from));
const namesakes = [
  ...group(new Set(all.map((file) => dirname(file))), (folder) => basename(folder)),
];

const faults = new Set([
  ...loops.map((loop) => `These imports form a circle:${describe(loop)}`),
  ...strays.map((stray) => `Only the core is shared:${describe([stray])}`),
  ...namesakes
    .filter(([, folders]) => folders.length > 1)
    .map(([, folders]) => `These folders have one name: ${folders.join(', ')}`),
]);
for (const fault of faults) console.error(fault);
process.exitCode = faults.size > 0 ? 1 : 0;
