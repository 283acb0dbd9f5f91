// Added to each page by `erlbook serve`: gives Run, Edit and Accept their effect.
import { all, closest } from '../dom.ts';
import { ModuleEditor } from './module-editor.ts';
import { Panel } from './panel.ts';
import { post } from './server.ts';

const panels = new Map<Element, Panel>();

async function accept(button: HTMLElement): Promise<void> {
  if (button.ariaDisabled) return;
  const { page, version, answer } = button.dataset;
  button.ariaDisabled = 'true';
  const { ok, text } = await post('accept', { page, version, answer });
  button.nextElementSibling?.replaceChildren(text);
  if (!ok) button.ariaDisabled = null;
}

function open(button: HTMLElement, figure: Element): void {
  const panel = panels.get(figure) ?? new Panel(figure, button, () => panels.delete(figure));
  panels.set(figure, panel);
  const { modules, line } = button.dataset;
  if (modules && panel.editors.length === 0) {
    for (const module of JSON.parse(modules) as { name: string; text: string }[]) {
      const editor = new ModuleEditor({ ...module, line: Number(line) }, (edit) => {
        for (const each of panels.values()) each.compile(edit);
      });
      panel.addEditor(editor);
    }
  }
  ((modules && panel.editors[0]) || panel).focus();
}

document.addEventListener('click', (event) => {
  const button = closest(event, 'button[data-live]');
  const figure = button?.closest('.code');
  if (button?.dataset.live === 'accept') accept(button);
  else if (button && figure) open(button, figure);
});

// The theme makes each block a single stop for Tab. These buttons stay stops of their own.
addEventListener('keydown', ({ key }) => {
  if (key === 'Tab') for (const button of all('button[data-live]')) button.tabIndex = 0;
});
