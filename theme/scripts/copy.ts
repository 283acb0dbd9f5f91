import { all, closest, create } from './dom.ts';

/** What a reader can paste: input without prompts or output, in the plain Erlang that `erl` needs, or a file as it is shown. */
function runnableText(figure: Element): string {
  const listing = figure.querySelector('pre.plain') ?? figure.querySelector('pre');
  const inputs = listing ? all('.line.input', listing) : [];
  if (inputs.length === 0) {
    const isFile = figure.querySelector('a[download]') !== null;
    const shown = all('pre', figure).find((form) => getComputedStyle(form).display !== 'none');
    return `${(isFile ? shown : listing)?.textContent}\n`;
  }
  return inputs
    .map((line) => `${line.textContent?.slice(line.querySelector('.prompt')?.textContent?.length)}\n`)
    .join('');
}

async function toClipboard(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A site served over plain HTTP has no clipboard API.
    const field = document.body.appendChild(create('textarea', { style: 'position:fixed;top:0;opacity:0' }, text));
    field.select();
    const copied = document.execCommand('copy');
    field.remove();
    return copied;
  }
}

export function setUpCopy(): void {
  document.addEventListener('click', async (event) => {
    const button = closest(event, '.copy');
    const figure = button?.closest('.code');
    if (!button || !figure) return;
    button.setAttribute('aria-live', 'polite');
    button.textContent = (await toClipboard(runnableText(figure))) ? 'Copied' : 'Not copied';
    button.focus();
    setTimeout(() => button.replaceChildren('Copy'), 1500);
  });
}
