// Who may run code and write files. Anyone on the machine can fetch a page, and any web page can send a request here.
// So the secret is in no page that was asked for without it, and in no cookie, which other ports would be sent too.

import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** A request that is not served. The message gives the problem, then the remedy. */
export class Refused extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

// A page of another site can point a name of its own at loopback. It cannot make the browser send one of these.
export const isLocalHost = (host = ''): boolean =>
  /^(?:(?:[\w-]+\.)*localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i.test(host);

/** The secret is a folder in the address, so that the name of a page can follow it. */
export const newSecret = (): string => `key-${randomBytes(16).toString('hex')}`;

/** Parts a request's address into the secret that it claims, and the rest. */
export function splitAddress(url = '/'): { claim: string | undefined; rest: string } {
  const claim = /^\/(key-[\da-f]{32})(?=[/?]|$)/.exec(url)?.[1];
  return { claim, rest: claim ? url.slice(claim.length + 1) : url };
}

export const isSecret = (claim: string | undefined, secret: string | undefined): boolean =>
  claim !== undefined && secret !== undefined && timingSafeEqual(Buffer.from(claim), Buffer.from(secret));

/** Throws unless a request comes from one of this server's own pages, and has the secret. */
export function admit({ url, headers, socket }: IncomingMessage, secret: string): void {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  const isOwnHost = [`127.0.0.1${port}`, `localhost${port}`].includes(headers.host ?? '');
  if (!isOwnHost || headers.origin !== `http://${headers.host}` || !isSecret(splitAddress(url).claim, secret))
    throw new Refused(403, 'This page may not run code or write files. Open the address that erlbook serve printed.');
}

/** Lets a burst of events through, and after that so many a second. */
export function rateLimit(burst: number, perSecond: number): () => boolean {
  let [left, since] = [burst, performance.now()];
  return () => {
    const now = performance.now();
    [left, since] = [Math.min(burst, left + ((now - since) / 1000) * perSecond), now];
    if (left < 1) return false;
    left--;
    return true;
  };
}
