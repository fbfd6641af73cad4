import type { Plugin } from 'vite';

/**
 * Keeps a worker's other chunks from importing its entry. WebKit would run the entry a second time,
 * and two engines would then answer each request. So all its code goes into one chunk beside it.
 */
export function loneEntry(): Plugin {
  return {
    name: 'lone-entry',
    options: (options) => ({ ...options, preserveEntrySignatures: 'strict' }),
    outputOptions: (options) => ({
      ...options,
      codeSplitting: { groups: [{ name: 'engine', tags: ['$initial'] }] },
    }),
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const imported = new Set(chunks.flatMap(({ imports }) => imports));
      const entry = chunks.find(({ isEntry, fileName }) => isEntry && imported.has(fileName));
      if (entry) this.error(`${entry.fileName} is a worker's entry, and another chunk imports it.`);
    },
  };
}
