import { epubRoute } from '../../book/routes.ts';
import type { OutputFormat } from '../format.ts';

export const epub: OutputFormat = {
  files: async (...given) => (await import('./epub-file.ts')).epubFiles(...given),
  owns: (path) => path === epubRoute,
};
