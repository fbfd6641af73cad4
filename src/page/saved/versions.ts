// Links, project files and the store share one version, since they all hold a snapshot.
import * as v from 'valibot';
import { LEGACY_ZONES } from '../../core/series/zone';

export const FORMAT_VERSION = 2;

const VERSION_1 = v.looseObject({
  view: v.looseObject({
    pairs: v.fallback(v.optional(v.picklist(['correlation', 'covariance'])), undefined),
  }),
  files: v.array(v.looseObject({ settings: v.looseObject({ zone: v.optional(v.string()) }) })),
});

/** Its files must be read as they were then. Its view of `pairs` becomes a query once they are. */
function fromVersion1(snapshot: unknown): unknown {
  const old = v.parse(VERSION_1, snapshot);
  const files = old.files.map((file) => {
    const zone = LEGACY_ZONES.get(file.settings.zone?.toUpperCase() ?? '');
    return { ...file, settings: { ...file.settings, ...(zone && { zone }), edition: 1 } };
  });
  return { ...old, files };
}

/** Reads a snapshot of any version up to the present. Throws if it is not one. */
export function readVersion<T>(
  schema: v.GenericSchema<unknown, T>,
  snapshot: unknown,
  version: number,
): T {
  if (version !== 1 && version !== FORMAT_VERSION)
    throw new Error(`there is no version ${version}`);
  return v.parse(schema, version === 1 ? fromVersion1(snapshot) : snapshot);
}
