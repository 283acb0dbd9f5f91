import type { Answer, Progress, Step } from '../../otp/protocol.ts';
import type { Context } from '../../run/context.ts';

/** In seconds: how long a command has to give way to an interrupt, before its VM is killed. */
const grace = 5;

export const stopped = 'Stopped.';

export interface Watcher {
  signal: AbortSignal;
  onPrinted: (text: string) => void;
  /** A program waits for a line, which `reply` gives it. */
  onReading: (prompt: string, reply: (lines: string) => void) => void;
}

/**
 * Runs a prompt. The signal and the timeout interrupt it as Ctrl-G would, so the bindings stay.
 * The timeout rests while a program waits for the reader, and starts anew with each line.
 */
export async function runCommand(
  step: Step<'prompt'>,
  { session, limits }: Context,
  { signal, onPrinted, onReading }: Watcher,
): Promise<{ answer: Answer<'prompt'>; interruption: string | undefined }> {
  const timedOut = `It timed out after ${limits.timeout} s. If it needs longer, mark the block timeout=SECONDS.`;
  let interruption: string | undefined;
  let timer: NodeJS.Timeout | undefined;

  function interrupt(why: string): void {
    // A second interrupt would be left over for the next command.
    if (interruption) return;
    interruption = why;
    session.press({ do: 'interrupt' });
    clearTimeout(timer);
    timer = setTimeout(() => session.abandon(), grace * 1000);
  }
  const stop = (): void => interrupt(stopped);

  // Until then the VM may be booting, or loading the page's modules.
  function onStart(): void {
    timer = setTimeout(interrupt, limits.timeout * 1000, timedOut);
    if (signal.aborted) stop();
    else signal.addEventListener('abort', stop);
  }

  function reply(lines: string): void {
    if (interruption) return;
    session.press({ do: 'type', lines });
    timer = setTimeout(interrupt, limits.timeout * 1000, timedOut);
  }

  function onProgress(progress: Progress): void {
    if (progress.kind === 'printed') {
      onPrinted(progress.text);
    } else if (!interruption) {
      clearTimeout(timer);
      onReading(progress.prompt, reply);
    }
  }

  try {
    const answer = await new Promise<Answer<'prompt'>>((settle, reject) => {
      const untimed = { ...limits, timeout: Number.POSITIVE_INFINITY };
      session.enqueue<'prompt'>({ step: { ...step, live: true }, limits: untimed, onStart, onProgress, settle });
      session.flush().catch(reject);
    });
    return { answer, interruption };
  } finally {
    signal.removeEventListener('abort', stop);
    clearTimeout(timer);
  }
}
