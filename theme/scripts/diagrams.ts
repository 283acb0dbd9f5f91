// Only pages with a diagram load this script, after Mermaid.
import { all, create } from './dom.ts';
import { labels } from './labels.ts';

declare const mermaid: {
  initialize: (config: object) => void;
  render: (id: string, source: string) => Promise<{ svg: string }>;
};

type Scheme = 'light' | 'dark';

interface Diagram {
  figure: HTMLElement;
  source: string;
  picture: HTMLElement;
  drawn: Partial<Record<Scheme, string>>;
}

/** Smaller than this, the text is hard to read, so the diagram scrolls instead. */
const leastScale = 0.6;

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const root = document.documentElement;

const currentScheme = (): Scheme =>
  root.dataset.theme === 'dark' || (root.dataset.theme !== 'light' && prefersDark.matches) ? 'dark' : 'light';

/** In the labels of a state diagram, Mermaid once broke the line at `\n`, and manuals still rely on that. */
const withLineBreaks = (source: string): string =>
  /^\s*stateDiagram/m.test(source) ? source.replaceAll('\\n', '<br>') : source;

/** Colours that were chosen for a light page, such as a pale fill under whatever text, are unreadable on a dark one. */
const isOnlyLight = ({ source }: Diagram): boolean =>
  /^(?!.*\bcolor:).*\bfill:(?! *(?:none|transparent))|^\s*rect +rgb|\btheme["']?:(?! *["']?dark)/m.test(source);

const diagrams = all('.diagram').map(
  (figure): Diagram => ({
    figure,
    source: withLineBreaks(figure.querySelector('pre')?.textContent ?? ''),
    picture: create('div', { class: 'picture', tabindex: '0' }),
    drawn: {},
  }),
);

function show({ figure, picture, drawn }: Diagram, scheme: Scheme): void {
  const markup = drawn[scheme];
  if (!markup) return;
  picture.innerHTML = markup;
  picture.dataset.scheme = scheme;
  picture.style.setProperty('--least', `${(picture.querySelector('svg')?.viewBox.baseVal.width ?? 0) * leastScale}px`);
  if (picture.isConnected) return;
  const source = create('details', {}, create('summary', {}, labels.diagramSource), ...figure.children);
  figure.append(picture, source);
}

function showFault({ figure }: Diagram, cause: unknown): void {
  const text = `${labels.diagramFailed}\n${(cause as Error).message ?? cause}`;
  if (!figure.querySelector('.fault')) figure.prepend(create('pre', { class: 'fault', tabindex: '0' }, text));
}

async function draw(scheme: Scheme): Promise<void> {
  const theme = scheme === 'dark' ? 'dark' : 'default';
  const { fontFamily } = getComputedStyle(document.body);
  for (const [index, diagram] of diagrams.entries()) {
    if (scheme === 'dark' && isOnlyLight(diagram)) continue;
    // Drawing takes a while, and the page must answer the reader meanwhile.
    await new Promise((resolve) => setTimeout(resolve));
    try {
      mermaid.initialize({ startOnLoad: false, suppressErrorRendering: true, theme, fontFamily });
      diagram.drawn[scheme] ??= (await mermaid.render(`erlbook-diagram-${index}-${scheme}`, diagram.source)).svg;
      if (scheme === currentScheme() || isOnlyLight(diagram)) show(diagram, scheme);
    } catch (cause) {
      showFault(diagram, cause);
    }
  }
}

// Mermaid has one configuration, so one scheme is drawn after another. The light one is also that for paper.
let drawing = Promise.resolve();

function redraw(): void {
  drawing = drawing.then(() => draw(currentScheme())).then(() => draw('light'));
}

redraw();
prefersDark.addEventListener('change', redraw);
new MutationObserver(redraw).observe(root, { attributeFilter: ['data-theme'] });
addEventListener('afterprint', redraw);
addEventListener('beforeprint', () => {
  for (const diagram of diagrams) show(diagram, 'light');
});
