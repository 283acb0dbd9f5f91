import type { Event, Request } from '../../../src/serve/live/messages.ts';

export type State = 'starting' | 'ready' | 'running' | 'reading' | 'stopping' | 'ended';

export interface Line {
  send: (request: Request) => void;
  close: () => void;
}

/** Whose turn it is between a page and its shell. Messages cross on the way, so only this decides what is sent when. */
export class Turns {
  state: State = 'ended';
  #line: Line | undefined;
  /** What was asked for while the shell was busy. */
  #waiting: Request[] = [];

  start(line: Line, first: Request[]): void {
    [this.state, this.#line, this.#waiting] = ['starting', line, first];
  }

  end(): void {
    this.#line?.close();
    [this.state, this.#line, this.#waiting] = ['ended', undefined, []];
  }

  ask(requests: Request[]): void {
    this.#waiting.push(...requests);
    this.#goOn();
  }

  /** Gives the running program the line that it waits for. */
  enter(lines: string): void {
    if (this.state !== 'reading') return;
    this.state = 'running';
    this.#line?.send({ do: 'enter', lines });
  }

  stop(): void {
    this.#waiting = [];
    if (this.state !== 'running' && this.state !== 'reading') return;
    this.state = 'stopping';
    this.#line?.send({ do: 'stop' });
  }

  receive({ kind }: Event): void {
    if (kind === 'ended') this.end();
    // What is typed after Stop is a command, even if the program has asked for a line meanwhile.
    else if (kind === 'reading' && this.state === 'running') this.state = 'reading';
    else if (kind === 'ready' || kind === 'answered' || kind === 'compiled' || kind === 'added') this.state = 'ready';
    this.#goOn();
  }

  /** Sends what waits, up to a request whose answer has to come first. */
  #goOn(): void {
    while (this.state === 'ready' && this.#waiting.length > 0) {
      const request = this.#waiting.shift() as Request;
      if (request.do !== 'complete') this.state = 'running';
      this.#line?.send(request);
    }
  }
}
