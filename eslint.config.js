import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import tseslint from 'typescript-eslint';

const PAGE_LIBRARIES = ['react', 'react-dom', 'zustand', 'echarts', 'echarts/*', 'comlink'];
const LAYERS = [
  'base',
  'kernels',
  'series',
  'read',
  'query',
  'functions',
  'engine',
  'charts',
  'views',
  'share',
  'app',
];

/** Keeps a layer from importing the page's libraries, or any layer but those that it names. */
function pureLayer(files, mayImport) {
  const forbidden = LAYERS.filter((layer) => !mayImport.includes(layer));
  const patterns = [
    { group: PAGE_LIBRARIES, message: 'This layer also runs in Node and in the worker.' },
    { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: 'Imports go one way.' },
  ];
  return {
    files: [files],
    ignores: ['**/*.test.ts', '**/testing/**', '**/view-specs.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', 'window', 'document', 'self', 'postMessage'],
    },
  };
}

function pageLayer(files, above) {
  const patterns = [{ regex: `^(\\.\\./)+(${above.join('|')})/`, message: 'Imports go one way.' }];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default tseslint.config(
  { ignores: ['dist', 'src/kernels/wasm/built', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts', '**/testing/**', 'e2e/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  pureLayer('src/base/**', ['base']),
  pureLayer('src/kernels/**', ['base', 'kernels']),
  pureLayer('src/series/**', ['base', 'series']),
  pureLayer('src/read/**', ['base', 'series', 'read']),
  pureLayer('src/query/**', ['base', 'series', 'query']),
  pureLayer('src/functions/**/*.ts', ['base', 'kernels', 'series', 'query', 'functions']),
  pageLayer('src/engine/**', ['charts', 'views', 'share', 'app']),
  pageLayer('src/charts/**', ['engine', 'views', 'share', 'app']),
  pageLayer('src/{views/**,functions/**/*.tsx,functions/*/view-specs.ts}', ['share', 'app']),
  pageLayer('src/share/**', ['app']),
);
