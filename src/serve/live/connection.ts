import type { WebSocket } from 'ws';
import { Refused, rateLimit } from '../access.ts';
import type { LiveBook } from './book.ts';
import type { Caps } from './caps.ts';
import type { Event } from './messages.ts';
import { readJson, requestSchema } from './requests.ts';
import { LiveShell } from './shell.ts';

/** In milliseconds: how often an idle shell is asked what its processes have printed. */
const listeningInterval = 150;

interface Opening {
  book: LiveBook;
  query: URLSearchParams;
  hasRoom: boolean;
  caps: Caps;
}

/** Gives a socket a shell, which lasts as long as the socket does. The shell does one thing at a time. */
export function connect(socket: WebSocket, { book, query, hasRoom, caps }: Opening): void {
  const send = (event: Event): void => socket.send(JSON.stringify(event));
  const isInRate = rateLimit(...caps.messages);
  const shell = new LiveShell(send, end);
  const idling = setTimeout(end, caps.idleMinutes * 60_000, `The shell was idle for ${caps.idleMinutes} minutes.`);
  const listening = setInterval(() => waiting === 0 && enqueue(() => shell.listen()), listeningInterval);
  let [queue, waiting, isOver] = [Promise.resolve(), 0, false];

  function enqueue(work: () => Promise<void>): void {
    waiting++;
    queue = queue
      .then(() => (isOver ? undefined : work()))
      .catch((cause: Error) => end(cause.message))
      .finally(() => waiting--);
  }

  function end(reason: string): void {
    if (isOver) return;
    isOver = true;
    clearTimeout(idling);
    clearInterval(listening);
    send({ kind: 'ended', reason });
    socket.close();
    shell.cancel();
    // The work in hand may yet start something.
    queue.then(() => shell.close()).catch(() => {});
  }

  function receive(json: string): void {
    if (!isInRate() || waiting >= caps.waiting) throw new Refused(429, 'The shell was sent too much at once.');
    const request = readJson(requestSchema, json);
    idling.refresh();
    if (request.do === 'stop') shell.stop();
    else if (request.do === 'enter') shell.enter(request.lines);
    else enqueue(shell.take(request));
  }

  socket.on('close', () => end('')).on('error', (cause) => end(cause.message));
  socket.on('message', (data) => {
    try {
      if (!isOver) receive(String(data));
    } catch (cause) {
      end((cause as Error).message);
    }
  });
  enqueue(async () => {
    if (!hasRoom) throw new Refused(429, `At most ${caps.shells} shells can be open. Close one.`);
    const current = book.find({ page: query.get('page') ?? '', version: query.get('version') ?? '' });
    await shell.open(book, current, Number(query.get('line')));
  });
}
