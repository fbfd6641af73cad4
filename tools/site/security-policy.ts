import type { Plugin } from 'vite';

const POLICY = [
  "default-src 'none'",
  // Some browsers hold the worker, which compiles the kernels, to the page's policy.
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  // Exported charts pass through an image.
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const CHARSET = /<meta charset=[^>]*>/;

/** In the page itself, so that a host needs no headers. The dev server needs inline scripts. */
export function securityPolicy(): Plugin {
  const tag = `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />`;
  return {
    name: 'security-policy',
    apply: 'build',
    // A policy covers only what follows it, and the charset must come first of all.
    transformIndexHtml: (html) => html.replace(CHARSET, (charset) => `${charset}\n    ${tag}`),
  };
}
