import { expect, onTestFinished } from 'vitest';

/** Runs `erlbook serve` on a book until the test ends. */
export async function serve(book, ...flags) {
  const server = book.start(['serve', '--port', '0', ...flags]);
  onTestFinished(async () => {
    server.child.kill();
    await server.finished;
  });
  await expect.poll(() => server.stdout + server.stderr).toContain('Serving');
  const [address] = /http\S+/.exec(server.stdout);
  return Object.assign(server, { address, get: async (path) => (await fetch(address + path)).text() });
}
