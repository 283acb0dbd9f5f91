import { originsOf } from '../../book/origins.ts';
import type { Page } from '../../book/page.ts';
import type { Line } from '../model.ts';

export interface PageLine extends Line {
  entry?: string;
}

export const pageOf = (file: string, route: string, lines: PageLine[]): Page => ({
  file,
  route,
  alias: route.replace(/\.html$/, ''),
  text: lines.map(({ text }) => text).join('\n'),
  origins: originsOf(lines),
});
