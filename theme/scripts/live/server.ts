import type { Event, Request } from '../../../src/serve/live/messages.ts';

const { secret: given, folder } = document.currentScript?.dataset ?? {};
const storageKey = 'erlbook-secret';

// Local storage belongs to this very port. With it, a page that was opened without the secret works too.
if (given) localStorage.setItem(storageKey, given);

const address = (name: string): string =>
  `${location.host}/${given || localStorage.getItem(storageKey)}/${folder}/${name}`;

const unreachable =
  'erlbook serve does not answer this page. Check that it runs, and open the address that it printed.';

export async function post(name: string, request: object): Promise<{ ok: boolean; text: string }> {
  try {
    const response = await fetch(`http://${address(name)}`, { method: 'POST', body: JSON.stringify(request) });
    return { ok: response.ok, text: await response.text() };
  } catch {
    return { ok: false, text: unreachable };
  }
}

/** The line to one shell, which ends with it. Its last event is `ended`, unless this side closes it. */
export class Connection {
  readonly #socket: WebSocket;

  constructor(place: Record<string, string>, onEvent: (event: Event) => void) {
    this.#socket = new WebSocket(`ws://${address(`shell?${new URLSearchParams(place)}`)}`);
    this.#socket.onmessage = ({ data }) => onEvent(JSON.parse(data));
    this.#socket.onclose = ({ code }) =>
      onEvent({ kind: 'ended', reason: code === 1009 ? 'That was too much to send at once.' : unreachable });
    // A browser may keep a page that the reader has left.
    addEventListener(
      'pagehide',
      () => this.#socket.onclose && onEvent({ kind: 'ended', reason: 'The page was left.' }),
    );
  }

  send(request: Request): void {
    this.#socket.send(JSON.stringify(request));
  }

  close(): void {
    this.#socket.onmessage = this.#socket.onclose = null;
    this.#socket.close();
  }
}
