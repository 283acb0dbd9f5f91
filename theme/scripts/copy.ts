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

/** Prompts cannot be selected, so that input can be pasted into a shell. Input that is selected with its answer needs them. */
function selectedTranscript(): string | undefined {
  const selection = getSelection();
  const range = selection?.rangeCount === 1 ? selection.getRangeAt(0).cloneRange() : undefined;
  const listing = range?.startContainer.parentElement?.closest('pre.shiki');
  if (!range || !listing) return undefined;
  const rest = document.createRange();
  rest.selectNodeContents(listing);
  // A drag to the end of a block may end just outside it.
  if (range.compareBoundaryPoints(Range.END_TO_END, rest) > 0) {
    if (!listing.closest('.code')?.contains(range.endContainer)) return undefined;
    range.setEnd(rest.endContainer, rest.endOffset);
  }
  const has = (role: string): boolean => all(`.line.${role}`, range.cloneContents()).some((line) => line.textContent);
  if (!has('input') || !has('output')) return undefined;
  const first = range.startContainer.parentElement?.closest('.line.input');
  if (first) range.setStartBefore(first);
  return String(range);
}

export function setUpCopy(): void {
  // The buttons do nothing without this script, so pages need not carry the second one.
  for (const button of all('.code:has(.prompt) .copy'))
    button.after(create('button', { type: 'button', class: 'copy-shown', title: labels.copyAsShown }, labels.asShown));

  document.addEventListener('copy', (event) => {
    const transcript = selectedTranscript();
    if (!transcript) return;
    event.clipboardData?.setData('text/plain', transcript);
    event.preventDefault();
  });

  document.addEventListener('click', (event) => {
    const button = closest(event, '.copy, .copy-shown');
    const figure = button?.closest('.code');
    if (!button || !figure) return;
    if (button.matches('.copy')) copy(button, runnableText(figure), labels.copy);
    else copy(button, `${shownListing(figure)?.textContent}\n`, labels.asShown);
  });
}
