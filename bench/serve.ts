import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import type { Event } from '../src/serve/live/messages.ts';
import { addExample } from './edits.ts';
import { median } from './measure.ts';

const routeOf = (page: string): string => `${basename(page, '.md')}.html`;

/** Runs `erlbook serve` for as long as some work needs its address. */
export async function whileServing<Result>(
  command: string,
  work: (address: string) => Promise<Result>,
): Promise<Result> {
  const server = spawn('sh', ['-c', `exec ${command} --port 0`], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const address = await new Promise<string>((resolve, reject) => {
      createInterface(server.stdout).on(
        'line',
        (line) => line.startsWith('Serving') && resolve(/http\S+/.exec(line)?.[0] ?? ''),
      );
      server.on('exit', () => reject(new Error(`This ended before it served: ${command}`)));
    });
    return await work(address);
  } finally {
    if (server.kill()) await once(server, 'exit');
  }
}

/** The median seconds from a save until the checked page is served. */
export async function saveToServed(address: string, page: string, saves: number): Promise<number> {
  const times: number[] = [];
  for (let save = 0; save < saves; save++) {
    await sleep(1500);
    const start = performance.now();
    const checked = new RegExp(`${addExample(page)}.*?class="state verified"`, 's');
    while (!checked.test(await (await fetch(address + routeOf(page))).text())) await sleep(10);
    times.push((performance.now() - start) / 1000);
  }
  return median(times);
}

/** The median seconds from sending a prompt to the live shell of a page's last block until its answer is back. */
export async function promptToAnswer(address: string, page: string, prompts: number): Promise<number> {
  const html = await (await fetch(address + routeOf(page))).text();
  const button = [...html.matchAll(/data-live="run"([^>]*)>/g)].at(-1)?.[1] ?? '';
  const place = [...button.matchAll(/data-(\w+)="([^"]*)"/g)].map(([, key, value]) => `${key}=${value}`).join('&');
  const socket = new WebSocket(`${address}erlbook/shell?${place}`, { origin: new URL(address).origin });
  const messages = on(socket, 'message');
  const next = async (): Promise<Event> => JSON.parse((await messages.next()).value[0]);

  const times: number[] = [];
  await next();
  for (let count = 0; count < prompts; count++) {
    await sleep(100);
    const start = performance.now();
    socket.send(JSON.stringify({ do: 'type', terminal: 0, input: `${count} + 1.` }));
    const event = await next();
    times.push((performance.now() - start) / 1000);
    if (event.kind !== 'answered' || event.result !== `${count + 1}\n`)
      throw new Error(`The live shell answered ${JSON.stringify(event)}`);
  }
  socket.close();
  return median(times);
}
