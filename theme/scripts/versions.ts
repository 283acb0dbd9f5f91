import { all, create, loadScript } from './dom.ts';
import { labels } from './labels.ts';

declare global {
  interface Window {
    /** Set by the host's docs_config.js, as on HexDocs. */
    versionNodes?: { version: string; url: string }[];
  }
}

/** The same page in another version, or that version's front page if it has no such page. */
async function counterpart(url: string, route: string): Promise<string> {
  const page = `${url.replace(/\/*$/, '/')}${route}`;
  const response = await fetch(page, { method: 'HEAD' }).catch(() => undefined);
  return response?.status === 404 ? url : page + location.hash;
}

async function addMenu(badge: HTMLElement): Promise<void> {
  const { version = '', route = '' } = badge.dataset;
  await loadScript(`${document.body.dataset.root}docs_config.js`).catch(() => {});
  const known = window.versionNodes ?? [];
  const current = known.find((node) => [version, `v${version}`].includes(node.version)) ?? { version, url: '' };
  const nodes = known.includes(current) ? known : [current, ...known];
  if (nodes.length < 2) return;

  const options = nodes.map((node) => new Option(node.version, node.url, node === current, node === current));
  const menu = create('select', { 'aria-label': labels.version }, ...options);
  menu.addEventListener('change', async () => {
    const url = menu.value;
    // Back must find the menu at this page's own version.
    menu.value = current.url;
    location.assign(await counterpart(url, route));
  });
  badge.replaceChildren(menu);
}

/** Turns the version in the header into a menu, where the host lists other versions. */
export const setUpVersions = (): void => all('.version[data-version]').forEach(addMenu);
