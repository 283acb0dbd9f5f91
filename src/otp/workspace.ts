import type { ChildProcess, SpawnOptions } from 'node:child_process';

/** A program, with all that it starts in turn. */
export interface ProcessTree {
  child: ChildProcess;
  pids: () => number[];
  kill: () => void;
}

/** Where a book's code runs. Every program that could run any is started here, so that a sandbox covers them all. */
export interface Workspace {
  readonly isSandbox: boolean;
  /** The folder of its files and folders. */
  readonly root: string;
  /** What programs inherit of erlbook's environment. */
  readonly variables: NodeJS.ProcessEnv;
  /** The workspace for one page: this one, or a sandbox of the page's own, which must be closed. */
  forPage(codePath: string[]): Promise<Workspace>;
  /** The path of a file that nothing has used yet. */
  newFile(): string;
  newFolder(): string;
  /** Frees a folder early. */
  remove(folder: string): void;
  /** Saves a file, with its folders, where examples can write too. */
  writeFile(file: string, content: string, mode: number): Promise<void>;
  spawn(program: string, args: string[], options: SpawnOptions): ProcessTree;
  close(): Promise<void>;
}
