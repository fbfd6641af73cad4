import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

/** A plain file server, with no header but the type. Nothing is kept by the HTTP cache. */
export class StaticHost {
  readonly served: { path: string; body: Buffer }[] = [];
  /** Paths that are answered with 404, as in the middle of an upload. */
  missing?: RegExp;
  /** Answers for a missing file with the front page, as hosts of single-page apps do. */
  hasFallback = false;
  headers: Record<string, string> = {};
  isSilent = false;
  origin = '';

  private readonly sites = new Map<string, string>();
  private readonly server = createServer((request, response) => this.answer(request, response));

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.origin = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }

  /** Replaces all that was at the sub-path, and gives its address. */
  deploy(subPath: string, folder: string) {
    this.sites.set(subPath, folder);
    return this.origin + subPath;
  }

  private async read(pathname: string) {
    const deepestFirst = [...this.sites].sort(([a], [b]) => b.length - a.length);
    const [subPath, folder] = deepestFirst.find(([start]) => pathname.startsWith(start)) ?? [];
    if (!subPath || !folder || this.missing?.test(pathname)) return undefined;
    return readFile(path.join(folder, pathname.slice(subPath.length))).catch(() => undefined);
  }

  private async answer(request: IncomingMessage, response: ServerResponse) {
    if (this.isSilent) return;
    const { pathname } = new URL(request.url ?? '/', this.origin);
    const asked = decodeURIComponent(pathname).replace(/\/$/, '/index.html');
    const file = this.hasFallback && this.missing?.test(asked) ? '/index.html' : asked;
    const body = await this.read(file);
    if (!body) {
      response.writeHead(404).end();
      return;
    }
    this.served.push({ path: file, body });
    const type = TYPES[path.extname(file)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type, ...this.headers }).end(body);
  }
}
