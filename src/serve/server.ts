import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { lookup } from 'mrmime';
import { decodeLink } from '../book/paths.ts';
import { encodeRoute } from '../book/routes.ts';
import type { SiteFiles } from '../formats/site.ts';
import { packageFile } from '../installation.ts';
import { ErlbookError } from '../results.ts';
import { isLocalHost, isSecret, splitAddress } from './access.ts';
import { eventsPath, ownFiles, withAdditions } from './additions.ts';
import type { Live } from './live/live.ts';

const everyAnswer = new Map([
  ['cache-control', 'no-store'],
  ['x-content-type-options', 'nosniff'],
  // In a frame, another page could steer a click onto a button of ours.
  ['x-frame-options', 'DENY'],
  ['content-security-policy', "frame-ancestors 'none'"],
  // An address may hold the secret.
  ['referrer-policy', 'same-origin'],
]);

/** A browser has few connections to one host, and needs some to load pages. Further pages keep asking instead. */
const maxListeners = 3;

const emptyPage = '<!doctype html><title>erlbook</title>';

/** Serves a site from memory on loopback, so no request can name a file outside it, and tells open pages of changes. */
export class SiteServer {
  readonly #http = createServer((request, response) => this.#answer(request, response));
  readonly #listeners = new Set<ServerResponse>();
  readonly #live: Live | undefined;
  #files: SiteFiles | undefined;
  #bannerFor: (path: string) => string = () => '';
  #failure: string | undefined;
  #version = Date.now();

  /** Without `live`, no request runs or writes anything. */
  constructor(live: Live | undefined) {
    this.#live = live;
    if (live) this.#http.on('upgrade', (request, socket, head) => live.upgrade(request, socket, head));
  }

  /** Gives the site's address. Port 0 is any free one. */
  async listen(port: number): Promise<string> {
    await once(this.#http.listen(port, '127.0.0.1'), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
      throw new ErlbookError(
        `port ${port} is ${code === 'EADDRINUSE' ? 'in use' : `not to be had (${code})`}. Choose another with --port.`,
      );
    });
    return `http://127.0.0.1:${(this.#http.address() as AddressInfo).port}/${this.#live ? `${this.#live.secret}/` : ''}`;
  }

  show(files: SiteFiles, bannerFor: (path: string) => string): void {
    [this.#files, this.#bannerFor, this.#failure] = [files, bannerFor, undefined];
    this.#announce();
  }

  /** Keeps the last site, with a message on every page. */
  showFailure(message: string): void {
    this.#failure = message;
    this.#announce();
  }

  async close(): Promise<void> {
    this.#live?.close();
    this.#http.close().closeAllConnections();
    await once(this.#http, 'close');
  }

  #announce(): void {
    this.#version++;
    for (const listener of this.#listeners) listener.write(`data: ${this.#version}\n\n`);
  }

  #subscribe(response: ServerResponse): void {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write(`retry: 500\ndata: ${this.#version}\n\n`);
    if (this.#listeners.size >= maxListeners) response.end();
    else this.#listeners.add(response.on('close', () => this.#listeners.delete(response)));
  }

  #answer(request: IncomingMessage, response: ServerResponse): void {
    const { method, headers } = request;
    const { claim, rest } = splitAddress(request.url);
    const secret = isSecret(claim, this.#live?.secret) ? claim : undefined;
    const path = decodeLink(rest.replace(/[?#].*/, ''))
      .replace(/^\//, '')
      .replace(/(^|\/)$/, '$1index.html');
    const own = ownFiles(this.#live !== undefined).get(path);
    const send = (status: number, type: string, body: string | Buffer): void => {
      response.writeHead(status, { 'content-type': type + (type.startsWith('text/') ? '; charset=utf-8' : '') });
      response.end(body);
    };
    const redirect = (to: string): unknown =>
      response.writeHead(302, { location: `/${secret ? `${secret}/` : ''}${to}` }).end();

    response.setHeaders(everyAnswer);
    if (!isLocalHost(headers.host)) {
      send(403, 'text/plain', 'erlbook serves only localhost.');
    } else if (method === 'POST' && this.#live) {
      this.#live.post(request).then(([status, text]) => send(status, 'text/plain', text));
    } else if (method !== 'GET' && method !== 'HEAD') {
      send(405, 'text/plain', 'erlbook only serves files.');
    } else if (claim && !(secret && rest.startsWith('/'))) {
      // A tab may be left from an earlier run, or the address may have lost its last slash.
      redirect(encodeRoute(path).replace(/^\/+/, ''));
    } else if (path === eventsPath) {
      this.#subscribe(response);
    } else if (own) {
      send(200, lookup(path) ?? 'text/plain', readFileSync(packageFile(own)));
    } else if (this.#files?.has(`${path}/index.html`)) {
      redirect(`${encodeRoute(path)}/`);
    } else {
      const [status, type, body, banner] = this.#content(path);
      const additions = { banner, version: this.#version, isLive: this.#live !== undefined, secret };
      send(status, type, type === 'text/html' ? withAdditions(String(body), additions) : body);
    }
  }

  #content(path: string): [status: number, type: string, body: string | Buffer, banner: string] {
    if (!this.#files) return [503, 'text/html', emptyPage, this.#failure ?? 'Building…'];
    const found = this.#files.has(path);
    const type = found ? (lookup(path) ?? 'application/octet-stream') : 'text/html';
    try {
      const body = this.#files.get(found ? path : '404.html')?.make() ?? '';
      return [found ? 200 : 404, type, body, this.#failure ?? this.#bannerFor(path)];
    } catch (cause) {
      return [500, 'text/html', emptyPage, (cause as Error).message];
    }
  }
}
