import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { lookup } from 'mrmime';
import { decodeLink } from '../book/paths.ts';
import { encodeRoute, ownFolder } from '../book/routes.ts';
import { escapeHtml } from '../formats/escape.ts';
import type { SiteFiles } from '../formats/site.ts';
import { packageFile } from '../installation.ts';
import { ErlbookError } from '../results.ts';

// A page of another site can point a name of its own at loopback. It cannot make the browser send one of these.
const localHost = /^(?:(?:[\w-]+\.)*localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

const eventsPath = `${ownFolder}/events`;
const scriptPath = `${ownFolder}/live.js`;

/** Serves a site from memory on loopback, so no request can name a file outside it, and tells open pages of changes. */
export class SiteServer {
  readonly #http = createServer((request, response) => this.#answer(request, response));
  readonly #listeners = new Set<ServerResponse>();
  #files: SiteFiles | undefined;
  #failure: string | undefined;
  #version = Date.now();

  /** Gives the site's address. Port 0 is any free one. */
  async listen(port: number): Promise<string> {
    await once(this.#http.listen(port, '127.0.0.1'), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
      throw new ErlbookError(
        `port ${port} is ${code === 'EADDRINUSE' ? 'in use' : `not to be had (${code})`}. Choose another with --port.`,
      );
    });
    return `http://127.0.0.1:${(this.#http.address() as AddressInfo).port}/`;
  }

  show(files: SiteFiles): void {
    [this.#files, this.#failure] = [files, undefined];
    this.#announce();
  }

  /** Keeps the last site, with a message on every page. */
  showFailure(message: string): void {
    this.#failure = message;
    this.#announce();
  }

  async close(): Promise<void> {
    this.#http.close().closeAllConnections();
    await once(this.#http, 'close');
  }

  #announce(): void {
    this.#version++;
    for (const listener of this.#listeners) listener.write(`data: ${this.#version}\n\n`);
  }

  #answer({ url = '/', method, headers }: IncomingMessage, response: ServerResponse): void {
    const path = decodeLink(url.replace(/[?#].*/, ''))
      .replace(/^\//, '')
      .replace(/(^|\/)$/, '$1index.html');
    const send = (status: number, type: string, body: string | Buffer): void => {
      const charset = type.startsWith('text/') ? '; charset=utf-8' : '';
      response
        .writeHead(status, {
          'content-type': type + charset,
          'cache-control': 'no-store',
          'x-content-type-options': 'nosniff',
        })
        .end(body);
    };

    if (!localHost.test(headers.host ?? '')) {
      send(403, 'text/plain', 'erlbook serves only localhost.');
    } else if (method !== 'GET' && method !== 'HEAD') {
      send(405, 'text/plain', 'erlbook only serves files.');
    } else if (path === eventsPath) {
      response
        .writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' })
        .write(`data: ${this.#version}\n\n`);
      this.#listeners.add(response.on('close', () => this.#listeners.delete(response)));
    } else if (path === scriptPath) {
      send(200, 'text/javascript', readFileSync(packageFile('dist/theme/live.js')));
    } else if (this.#files?.has(`${path}/index.html`)) {
      response.writeHead(302, { location: `/${encodeRoute(path)}/` }).end();
    } else {
      send(...this.#content(path));
    }
  }

  #content(path: string): [status: number, type: string, body: string | Buffer] {
    if (!this.#files)
      return [
        503,
        'text/html',
        this.#withLiveReload('<!doctype html><title>erlbook</title>', this.#failure ?? 'Building…'),
      ];
    const found = this.#files.has(path);
    const type = found ? (lookup(path) ?? 'application/octet-stream') : 'text/html';
    try {
      const body = this.#files.get(found ? path : '404.html')?.make() ?? '';
      return [found ? 200 : 404, type, type === 'text/html' ? this.#withLiveReload(String(body), this.#failure) : body];
    } catch (cause) {
      return [
        500,
        'text/html',
        this.#withLiveReload('<!doctype html><title>erlbook</title>', (cause as Error).message),
      ];
    }
  }

  #withLiveReload(html: string, failure: string | undefined): string {
    const banner = failure ? `<pre class="failure banner" role="alert">${escapeHtml(failure)}</pre>` : '';
    const end = html.includes('</body>') ? html.lastIndexOf('</body>') : html.length;
    return `${html.slice(0, end)}${banner}<script src="/${scriptPath}" data-version="${this.#version}" data-events="/${eventsPath}"></script>${html.slice(end)}`;
  }
}
