import type { Block } from '../../blocks/block.ts';
import type { Project } from '../../pipeline/project.ts';
import type { PageResult } from '../../results.ts';
import { Refusal } from '../../update/mend.ts';
import { Replay } from './replay.ts';

/** Checks a page that is not written yet. Throws a `Refusal` if the signal stops that. */
export async function rehearse(
  file: string,
  page: Block[],
  project: Project,
  signal: AbortSignal,
): Promise<PageResult> {
  const replay = new Replay();
  const cancel = (): void => replay.cancel();
  signal.addEventListener('abort', cancel);
  try {
    signal.throwIfAborted();
    return await replay.whole(file, page, project).finally(() => signal.throwIfAborted());
  } catch (cause) {
    throw signal.aborted ? new Refusal('it was stopped') : cause;
  } finally {
    signal.removeEventListener('abort', cancel);
    await replay.close();
  }
}
