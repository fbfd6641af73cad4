import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/*-testing/**', 'e2e/**'];
const PAGE_LIBRARIES = '^(react|zustand|echarts|comlink|lucide|idb)';
/** The type checker keeps the DOM and Node out of the core. These come with a worker's types. */
const BROWSER_GLOBALS = ['self', 'postMessage', 'navigator', 'location', 'indexedDB', 'caches'];

export default tseslint.config(
  {
    ignores: [
      'dist',
      'bin/lib',
      'src/core/kernels/wasm/built',
      'test-results',
      'playwright-report',
    ],
  },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: [...TESTS, '**/*-simd/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(Program, ExportNamedDeclaration) > VariableDeclaration[kind!=const]',
          message: 'State needs an owner that a test can create.',
        },
      ],
    },
  },
  {
    files: ['src/core/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'process', ...BROWSER_GLOBALS],
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: PAGE_LIBRARIES, message: 'The core also runs without a page.' },
            { regex: '^node:', message: 'The core also runs in a browser.' },
          ],
        },
      ],
    },
  },
);
