import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { packageFile } from '../../src/installation.ts';
import { json } from '../../src/report/json.ts';

export const release = Number(process.env.TEST_OTP_RELEASE);

export const fence = (info, ...lines) => `\`\`\`${info}\n${lines.join('\n')}\n\`\`\`\n\n`;

export const erlang = (...lines) => fence('erlang', ...lines);

/** An expression that ends when a file is there, by which a test holds an example back. */
export const waitFor = (file) =>
  `(fun Wait() -> filelib:is_file("${file}") orelse begin timer:sleep(10), Wait() end end)()`;

/** Starts a program, and collects what it prints. */
export function launch(program, args, { input, env, ...options } = {}) {
  const child = spawn(program, args, {
    ...options,
    env: { ...process.env, GITHUB_WORKSPACE: undefined, GITHUB_STEP_SUMMARY: undefined, ...env },
  });
  const run = { child, stdout: '', stderr: '', status: undefined };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      run[name] += text;
    });
  }
  child.stdin.on('error', () => {}).end(input);
  const finished = once(child, 'close').then(([status]) => ({ status, stdout: run.stdout, stderr: run.stderr }));
  return Object.assign(run, { finished });
}

/** A report as `--reporter json` prints it in a folder, with the exit status that goes with it. */
const asJson = (report, cwd) => ({
  status: report.ok ? 0 : 1,
  ...JSON.parse(json(report, { cwd, colour: false, seconds: 0 })),
});

// Loaded on demand, as many tests need only the helpers above.
const api = () => import('../../src/index.ts');

/**
 * A miniature book in a folder of its own. `check` and `build` call the API, which is much the cheaper.
 * They run one page at a time unless told otherwise, as each further job boots a VM.
 * `start`, `run` and `json` run the real command, for tests of that or of its environment.
 */
export function makeBook(files = {}) {
  const root = realpathSync(mkdtempSync(join(process.env.TEST_SCRATCH, 'book-')));
  const book = {
    root,
    path: (...names) => join(root, ...names),
    read: (name) => readFileSync(join(root, name), 'utf8'),
    write(name, content) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content.constructor === Object ? JSON.stringify(content) : content);
    },
    /** Writes in one step, so that a server in another process never finds the file half written. */
    save(name, content) {
      const aside = makeBook({ file: content });
      renameSync(aside.path('file'), join(root, name));
    },
    /** Every file below a folder, with its text. */
    tree(folder) {
      const names = readdirSync(join(root, folder), { recursive: true }).sort();
      return Object.fromEntries(
        names
          .filter((name) => statSync(join(root, folder, name)).isFile())
          .map((name) => [name, book.read(join(folder, name))]),
      );
    },
    async check({ paths = ['.'], ...options } = {}) {
      const inBook = paths.map((path) => join(root, path));
      return asJson(await (await api()).check(inBook, { jobs: 1, ...options }), root);
    },
    async build({ out, ...options } = {}) {
      return asJson(await (await api()).build(root, { jobs: 1, ...options, out: out && join(root, out) }), root);
    },
    start: (args, { env, ...options } = {}) =>
      launch(process.execPath, [packageFile('dist/erlbook.js'), ...args], {
        cwd: root,
        // Node would read these at every start, and erlbook itself opens no connection.
        env: { NODE_EXTRA_CA_CERTS: undefined, ...env },
        ...options,
      }),
    run: (...args) => book.start(args).finished,
    async json(...args) {
      const { status, stdout, stderr } = await book.run(...args, '--reporter', 'json');
      if (stdout === '') throw new Error(stderr);
      return { status, ...JSON.parse(stdout) };
    },
  };
  for (const [name, content] of Object.entries(files)) book.write(name, content);
  return book;
}

/** Problems as `file:line message`. */
export const messages = ({ problems }) => problems.map(({ file, line, message }) => `${file}:${line} ${message}`);
