import { parentPort } from 'node:worker_threads';
import { type RenderTask, renderPage } from './render-page.ts';

parentPort?.on('message', async (task: RenderTask) => parentPort?.postMessage(await renderPage(task)));
