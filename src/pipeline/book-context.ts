import { dependencyModules } from '../book/library/dependencies.ts';
import { addressesOf } from '../book/links.ts';
import type { Page } from '../book/page.ts';
import { skippedWarnings } from '../book/skipped-warnings.ts';
import type { BookContext } from '../markdown/context.ts';
import type { Project } from './project.ts';

export function bookContext(pages: Page[], unpublished: Page[], { settings, releases }: Project): BookContext {
  const modules = pages.flatMap(({ module, route }) =>
    module
      ? [[module.name, { route, anchors: module.entries.map(({ anchor }) => anchor), hidden: module.hidden }] as const]
      : [],
  );
  return {
    modules: Object.fromEntries(modules),
    hiddenModules: unpublished.flatMap(({ module }) => module?.name ?? []),
    applications: settings.applications ?? [],
    dependencies: dependencyModules(settings.root, releases.codePath),
    addresses: addressesOf(pages, settings),
    skippedWarnings: skippedWarnings(pages, settings),
  };
}
