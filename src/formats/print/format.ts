import type { OutputFormat } from '../format.ts';

export const print: OutputFormat = {
  needsHtml: true,
  files: async (site) => (await import('./print-page.ts')).printFiles(site),
};
