import type { RequestListener, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';

function giveUp(response: ServerResponse): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(404).end();
}

/** Answers requests for the site's files. No request, and no change on disk, can end the server. */
export async function siteFiles(site: string): Promise<RequestListener> {
  const { default: sirv } = await import('sirv');
  // `dev` looks at the disk for each request, so that a rebuild under a running server is safe.
  const send = sirv(site, { dev: true, etag: true });
  return (request, response) => {
    // A server may always answer with the whole file, and sirv throws on a range that runs backwards.
    delete request.headers.range;
    // Lets threads share memory in Chromium. Unlike COEP, it asks nothing of files already cached.
    response.setHeader('Document-Isolation-Policy', 'isolate-and-require-corp');
    // sirv does not listen for errors in the files that it pipes.
    response.on('pipe', (file: Readable) => file.on('error', () => giveUp(response)));
    try {
      send(request, response);
    } catch {
      giveUp(response);
    }
  };
}
