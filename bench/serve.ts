import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { addExample } from './edits.ts';
import { median } from './measure.ts';

/** The median seconds from a save until the checked page is served. */
export async function saveToServed(command: string, page: string, saves: number): Promise<number> {
  const server = spawn('sh', ['-c', `exec ${command} --port 0`], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const address = await new Promise<string>((resolve, reject) => {
      createInterface(server.stdout).on(
        'line',
        (line) => line.startsWith('Serving') && resolve(/http\S+/.exec(line)?.[0] ?? ''),
      );
      server.on('exit', () => reject(new Error(`This ended before it served: ${command}`)));
    });
    const times: number[] = [];
    for (let save = 0; save < saves; save++) {
      await sleep(1500);
      const start = performance.now();
      const checked = new RegExp(`${addExample(page)}.*?class="state verified"`, 's');
      while (!checked.test(await (await fetch(`${address}${basename(page, '.md')}.html`)).text())) await sleep(10);
      times.push((performance.now() - start) / 1000);
    }
    return median(times);
  } finally {
    if (server.kill()) await once(server, 'exit');
  }
}
