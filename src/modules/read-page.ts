import type { Page } from '../book/page.ts';
import { overviewPage } from './edoc/overview.ts';
import { openScope } from './edoc/scope.ts';
import { modulePage } from './page/module-page.ts';
import { type Reader, type Reading, readModule } from './read-module.ts';

export type PageReading = Omit<Reading, 'module'> & { page?: Page };

/** Makes a page of a module, or of an application's overview. */
export async function readPage(file: string, reader: Reader): Promise<PageReading> {
  if (file.endsWith('.edoc')) {
    const scope = openScope(reader.edocSettingsOf(file), undefined, reader.labels);
    const page = overviewPage(file, scope);
    return { page, problems: scope.problems, files: [file, ...scope.files], missingHeaders: [] };
  }
  const { module, ...reading } = await readModule(file, reader);
  const { page, problems = [] } = module ? modulePage(module, reader.labels) : {};
  return { ...reading, page, problems: [...reading.problems, ...problems] };
}
