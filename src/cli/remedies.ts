import { tmpdir } from 'node:os';
import { join } from 'node:path';

const fullDisk = 'The disk is full. Free some space and try again.';
const forbidden = 'Check its permissions.';
const tooManyFiles = 'Too many files are open. Raise the limit with ulimit -n, or lower --jobs.';

const byCode: Record<string, string> = {
  ENOSPC: fullDisk,
  EDQUOT: fullDisk,
  EACCES: forbidden,
  EPERM: forbidden,
  EROFS: 'That disk is read-only. Work in a place that can be written.',
  EMFILE: tooManyFiles,
  ENFILE: tooManyFiles,
};

/** What to do about an error of the system. Its code alone may point the wrong way. */
export function remedyFor({ code = '', syscall, path }: NodeJS.ErrnoException): string {
  if (syscall === 'mkdtemp' && path?.startsWith(join(tmpdir(), 'erlbook-')))
    return 'erlbook needs a temporary folder that it can write to. Name one with TMPDIR.';
  if (syscall === 'watch' && (code === 'ENOSPC' || code === 'EMFILE'))
    return 'The system can watch no more folders. Close other watchers, or raise its fs.inotify limits.';
  return byCode[code] ?? 'Check that path, and try again.';
}
