import { all, closest, create } from './dom.ts';
import { labels } from './labels.ts';

const shownListing = (figure: Element): HTMLElement | undefined =>
  all('pre', figure).find((form) => form.checkVisibility());

/** What a reader can paste: input without prompts or output, in the plain Erlang that `erl` needs, or a file as it is shown. */
function runnableText(figure: Element): string {
  const listing = figure.querySelector('pre.plain') ?? figure.querySelector('pre');
  const inputs = listing ? all('.line.input', listing) : [];
  if (inputs.length === 0) {
    const isFile = figure.querySelector('a[download]') !== null;
    return `${(isFile ? shownListing(figure) : listing)?.textContent}\n`;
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

async function copy(button: HTMLElement, text: string, label: string): Promise<void> {
  button.setAttribute('aria-live', 'polite');
  button.textContent = (await toClipboard(text)) ? labels.copied : labels.notCopied;
  button.focus();
  setTimeout(() => button.replaceChildren(label), 1500);
}

export function setUpCopy(): void {
  // The buttons do nothing without this script, so pages need not carry the second one.
  for (const button of all('.code:has(.prompt) .copy'))
    button.after(create('button', { type: 'button', class: 'copy-shown', title: labels.copyAsShown }, labels.asShown));

  document.addEventListener('click', (event) => {
    const button = closest(event, '.copy, .copy-shown');
    const figure = button?.closest('.code');
    if (!button || !figure) return;
    if (button.matches('.copy')) copy(button, runnableText(figure), labels.copy);
    else copy(button, `${shownListing(figure)?.textContent}\n`, labels.asShown);
  });
}
