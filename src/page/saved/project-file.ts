import { InputError } from '../../core/base/errors';
import { formatBytes } from '../../core/base/format';
import { LIMITS } from '../../core/base/limits';
import type { SourceFile } from '../../core/engine/protocol';
import { fromBundle, toBundle } from './bundle';
import { gunzipWhole, gzip, type GzipOptions } from './gzip';
import { PROJECT_MARK } from './project-mark';
import type { Snapshot } from './snapshot';
import { FORMAT_VERSION } from './versions';
import { newerFormat } from './wording';

const FIRST_LINE = new RegExp(`^${PROJECT_MARK}(\\d+)\n`);
const FIRST_LINE_BYTES = 32;

/** `mostBytes` limits the content before compression. */
export async function writeProject(
  snapshot: Snapshot,
  { mostBytes = LIMITS.fileBytes, ...options }: GzipOptions = {},
): Promise<Blob> {
  const bundle = toBundle(snapshot);
  const packed = bundle.size <= mostBytes && (await gzip(bundle, options));
  if (packed) {
    const firstLine = `${PROJECT_MARK}${FORMAT_VERSION}\n`;
    return new Blob([firstLine, packed], { type: 'application/octet-stream' });
  }
  throw new InputError(
    `A project file holds at most ${formatBytes(mostBytes)}. Send the link and the files instead.`,
  );
}

export async function readProject(
  { name, blob }: Pick<SourceFile, 'name' | 'blob'>,
  { mostBytes = LIMITS.fileBytes, ...options }: GzipOptions = {},
): Promise<Snapshot> {
  function damaged(): never {
    options.signal?.throwIfAborted();
    throw new InputError(
      `${name} is cut off or damaged, so it was not opened. Download it again, or ask its ` +
        'sender for a new one.',
    );
  }
  const start = await blob.slice(0, FIRST_LINE_BYTES).text().catch(damaged);
  const [firstLine, version] = FIRST_LINE.exec(start) ?? damaged();
  if (Number(version) > FORMAT_VERSION) throw newerFormat(name);
  const packed = blob.slice(firstLine.length);
  const bundle = await gunzipWhole(packed, { ...options, mostBytes }).catch(damaged);
  if (bundle) return fromBundle(bundle, Number(version)).catch(damaged);
  throw new InputError(
    `${name} expands to more than ${formatBytes(mostBytes)}, the limit for a project file. ` +
      'Ask its sender for a smaller one.',
  );
}
