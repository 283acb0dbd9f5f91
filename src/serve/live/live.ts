import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { text } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';
import { ownFolder } from '../../book/routes.ts';
import { admit, newSecret, Refused, rateLimit, splitAddress } from '../access.ts';
import { accept } from './accept.ts';
import type { LiveBook } from './book.ts';
import { type Caps, defaultCaps } from './caps.ts';
import { connect } from './connection.ts';
import { acceptSchema, readJson } from './requests.ts';

/** The only two ways in which a browser can make anything happen: accepting an answer, and opening a shell. */
export class Live {
  readonly secret = newSecret();
  /** The latest build. */
  book: LiveBook | undefined;

  readonly #caps: Caps;
  readonly #sockets: WebSocketServer;
  readonly #isInRate: () => boolean;

  constructor(caps = defaultCaps) {
    this.#caps = caps;
    this.#sockets = new WebSocketServer({ noServer: true, maxPayload: caps.bytes });
    this.#isInRate = rateLimit(...caps.requests);
  }

  async post(request: IncomingMessage): Promise<[status: number, text: string]> {
    try {
      this.#admit(request, 'accept');
      if (!(Number(request.headers['content-length']) <= this.#caps.bytes))
        throw new Refused(413, 'The request is too large, or does not give its length.');
      const asked = readJson(acceptSchema, await text(request));
      accept(this.#builtBook(), asked);
      return [200, 'The answer is written.'];
    } catch (cause) {
      return [statusOf(cause), (cause as Error).message];
    }
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    try {
      const query = this.#admit(request, 'shell');
      const book = this.#builtBook();
      this.#sockets.handleUpgrade(request, socket, head, (client) => {
        const open = [...this.#sockets.clients].filter(({ readyState }) => readyState === client.OPEN);
        connect(client, { book, query, hasRoom: open.length <= this.#caps.shells, caps: this.#caps });
      });
    } catch (cause) {
      const status = statusOf(cause);
      socket.on('error', () => {});
      socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
    }
  }

  close(): void {
    for (const client of this.#sockets.clients) client.terminate();
  }

  /** Gives the request's query. Strangers are turned away first, so that they cannot use up the author's rate. */
  #admit(request: IncomingMessage, name: string): URLSearchParams {
    admit(request, this.secret);
    if (!this.#isInRate()) throw new Refused(429, 'There were too many requests. Wait a moment.');
    const [path, query] = splitAddress(request.url).rest.split('?');
    if (path !== `/${ownFolder}/${name}`) throw new Refused(404, 'There is no such request.');
    return new URLSearchParams(query);
  }

  #builtBook(): LiveBook {
    if (!this.book) throw new Refused(503, 'The book is not built yet. Wait a moment.');
    return this.book;
  }
}

const statusOf = (cause: unknown): number => (cause instanceof Refused ? cause.status : 500);
