import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { renderPage } from './render-page.ts';

if (parentPort) for await (const [task] of on(parentPort, 'message')) parentPort.postMessage(await renderPage(task));
