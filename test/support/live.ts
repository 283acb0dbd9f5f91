import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { defaultCaps } from '../../src/serve/live/caps.ts';
import { Preview } from '../../src/serve/serve.ts';

function statusLines() {
  if (!existsSync('/proc/self')) return execFileSync('ps', ['-Ao', 'pid=,ucomm=,state=,ppid=']).toString().split('\n');
  return readdirSync('/proc').flatMap((name) => {
    try {
      return /^\d+$/.test(name) ? readFileSync(`/proc/${name}/stat`, 'utf8') : [];
    } catch {
      return []; // It has just ended.
    }
  });
}

/** The living processes of the machine. */
export const processes = () =>
  statusLines()
    .map((line) => line.trim().split(/\s+/))
    .flatMap(([pid, name, state, parent]) => (state?.startsWith('Z') ? [] : { pid: +pid, parent: +parent, name }));

export const descendantsOf = (ancestor, all = processes()) =>
  all.filter(({ parent }) => parent === ancestor).flatMap((child) => [child, ...descendantsOf(child.pid, all)]);

/** During some work, a timer of so many seconds runs out at once. So no other work has to beat a short timeout. */
export async function withTimeUp(seconds, work) {
  const later = setTimeout;
  const timers = vi.spyOn(globalThis, 'setTimeout');
  timers.mockImplementation((run, delay, ...rest) => later(run, delay === seconds * 1000 ? 0 : delay, ...rest));
  return work().finally(() => timers.mockRestore());
}

/** Serves a book from this process until the test ends, and talks to it as its pages would. */
export async function preview(book, { caps, ...options } = {}) {
  const quiet = { onReport: () => {}, onError: String };
  const served = new Preview(book.root, {
    port: 0,
    jobs: 1,
    check: true,
    caps: { ...defaultCaps, ...caps },
    ...quiet,
    ...options,
  });
  onTestFinished(() => served.close());
  const address = await served.start();
  const { origin } = new URL(address);

  /** The data of a page's buttons of one name. */
  async function buttons(name, page = 'index.html') {
    const html = await (await fetch(address + page)).text();
    return [...html.matchAll(new RegExp(`<button[^>]* data-live="${name}"[^>]*>`, 'g'))].map(([tag]) =>
      Object.fromEntries([...tag.matchAll(/data-(\w+)="([^"]*)"/g)].map(([, key, value]) => [key, value])),
    );
  }

  async function accept(body, { base = address, headers = { origin } } = {}) {
    const [response] = await once(
      request(`${base}erlbook/accept`, { method: 'POST', headers }).end(JSON.stringify(body)),
      'response',
    );
    return response.resume().statusCode;
  }

  /** Gives the status if the server refuses. */
  async function connect(place, { base = address, headers = { origin } } = {}) {
    const socket = new WebSocket(`${base}erlbook/shell?${new URLSearchParams(place)}`, { headers });
    const events = [];
    socket.on('message', (data) => events.push(JSON.parse(data)));
    const status = await new Promise((resolve) =>
      socket.on('open', resolve).on('unexpected-response', (_, response) => resolve(response.resume().statusCode)),
    );
    const send = (message) => socket.send(JSON.stringify(message));
    async function next(kind) {
      const isAwaited = (event) => event.kind === kind || event.kind === 'ended';
      while (!events.some(isAwaited)) await once(socket, 'message');
      return events.splice(0, events.findIndex(isAwaited) + 1).at(-1);
    }
    async function type(input, terminal = 0) {
      send({ do: 'type', terminal, input });
      const { printed, result, reason } = await next('answered');
      return reason ?? (printed + result).trim();
    }
    return status ?? { socket, send, next, type };
  }

  const shell = async (index = 0, page = undefined) => connect((await buttons('run', page))[index]);
  return { address, origin, buttons, accept, connect, shell };
}
