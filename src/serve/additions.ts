// What a served page has that a built one has not.

import { ownFolder } from '../book/routes.ts';
import { escapeHtml } from '../escape.ts';
import { digest } from '../installation.ts';

export const eventsPath = `${ownFolder}/events`;

const reloadPath = `${ownFolder}/reload.js`;
const scriptPath = `${ownFolder}/live.js`;
const stylePath = `${ownFolder}/live.css`;

const reloading = new Map([[reloadPath, 'dist/theme/reload.js']]);
const live = new Map([...reloading, [scriptPath, 'dist/theme/live.js'], [stylePath, 'theme/live.css']]);

/** The files of the package that are served beside the site, by their paths there. */
export const ownFiles = (isLive: boolean): Map<string, string> => (isLive ? live : reloading);

interface Additions {
  banner: string;
  /** Changes with every build. */
  version: number;
  isLive: boolean;
  /** Only if the page was asked for with it. */
  secret: string | undefined;
}

function insertAt(html: string, index: number, text: string): string {
  return index < 0 ? html + text : html.slice(0, index) + text + html.slice(index);
}

export function withAdditions(html: string, { banner, version, isLive, secret = '' }: Additions): string {
  const tags = [
    banner && `<pre class="failure banner" role="alert" tabindex="0">${escapeHtml(banner)}</pre>`,
    `<script src="/${reloadPath}" data-version="${version}" data-content="${digest(html, banner)}" data-events="/${eventsPath}"></script>`,
    isLive ? `<script src="/${scriptPath}" data-secret="${secret}" data-folder="${ownFolder}"></script>` : '',
  ];
  const styled = isLive
    ? insertAt(html, html.indexOf('</head>'), `<link rel="stylesheet" href="/${stylePath}">`)
    : html;
  return insertAt(styled, styled.lastIndexOf('</body>'), tags.join(''));
}
