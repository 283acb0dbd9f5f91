import type { Answer, Step } from '../../otp/protocol.ts';
import type { Context } from '../../run/context.ts';

/** In seconds: how long a command has to give way to an interrupt, before its VM is killed. */
const grace = 5;

export const stopped = 'Stopped.';

export interface Watcher {
  signal: AbortSignal;
  onPrinted: (text: string) => void;
}

/** Runs a prompt. The signal and the timeout interrupt it as Ctrl-G would, so the bindings stay. */
export async function runCommand(
  step: Step<'prompt'>,
  { session, limits }: Context,
  { signal, onPrinted }: Watcher,
): Promise<{ answer: Answer<'prompt'>; interruption: string | undefined }> {
  let interruption: string | undefined;
  const timers: NodeJS.Timeout[] = [];
  const interrupt = (why: string): void => {
    interruption ??= why;
    session.interrupt();
    timers.push(setTimeout(() => session.abandon(), grace * 1000));
  };
  const stop = (): void => interrupt(stopped);
  // Until then the VM may be booting, or loading the page's modules.
  const onStart = (): void => {
    const timedOut = `It timed out after ${limits.timeout} s. If it needs longer, mark the block timeout=SECONDS.`;
    timers.push(setTimeout(interrupt, limits.timeout * 1000, timedOut));
    if (signal.aborted) stop();
    else signal.addEventListener('abort', stop);
  };
  try {
    const answer = await new Promise<Answer<'prompt'>>((settle, reject) => {
      const lenient = { ...limits, timeout: limits.timeout + grace };
      session.enqueue<'prompt'>({ step, limits: lenient, onStart, onPrinted, settle });
      session.flush().catch(reject);
    });
    return { answer, interruption };
  } finally {
    signal.removeEventListener('abort', stop);
    timers.forEach(clearTimeout);
  }
}
