import { extname, posix } from 'node:path';
import type { Page } from '../../../book/page.ts';
import { encodeRoute, epubRoute, markdownRoute, ownFolder, printRoute, rootFrom } from '../../../book/routes.ts';
import { digest } from '../../../installation.ts';
import type { Site, SitePage } from '../../site.ts';
import { withUses } from '../uses.ts';
import { Navigation } from './navigation.ts';
import { moduleEntries, outlineView } from './outline.ts';
import { neededTags } from './page-needs.ts';
import { repositoryLinks } from './repository.ts';
import { withStates } from './states.ts';
import type { Theme } from './theme.ts';
import { verificationRoute } from './verification.ts';

export const logoRoute = (logo: string): string => `${ownFolder}/logo${extname(logo).toLowerCase()}`;

/** Sets content in the theme's page, with the navigation around it. */
export class Layout {
  /** Changes with anything that is set around the content. */
  readonly version: string;
  readonly navigation: Navigation;

  readonly #site: Site;
  readonly #theme: Theme;
  readonly #repositoryLink: ReturnType<typeof repositoryLinks>;

  constructor(site: Site, theme: Theme) {
    this.#site = site;
    this.#theme = theme;
    this.navigation = new Navigation(site.navigation, site.settings.labels);
    this.#repositoryLink = repositoryLinks(site.settings);
    this.version = digest(theme.version, ...theme.textsOf('page'), JSON.stringify({ ...site, pages: undefined }));
  }

  /** Changes whenever `page` would give something else. */
  versionOf({ page, version, result, uses }: SitePage): string {
    return digest(`${this.version} ${version} ${this.#editLink(page)} ${JSON.stringify([result?.blocks, uses])}`);
  }

  /** A page of the book. `view` adds to what the template is filled with, and `after` to the content. */
  page(current: SitePage, view: object = {}, after = ''): string {
    const { page, article } = current;
    const { route } = page;
    const root = rootFrom(route);
    const { settings, formats } = this.#site;
    const breadcrumb = this.navigation.trail(root, route);
    const text = withUses(withStates(current, settings.labels), current, settings.labels);
    const content = neededTags([current], root, this.#theme) + text + after;

    return this.#render(article.title, content, root, {
      ...view,
      ...outlineView(current, settings.labels),
      route: encodeRoute(route),
      description: article.description || settings.description,
      canonical: settings.url && settings.url + encodeRoute(route),
      sidebar: this.navigation.sidebar(root, route, moduleEntries(current, settings.labels)),
      hasBreadcrumb: breadcrumb.length > 0,
      breadcrumb,
      previous: this.navigation.neighbour(root, route, -1),
      next: this.navigation.neighbour(root, route, 1),
      edit: this.#editLink(page),
      markdown: formats.includes('markdown') && encodeRoute(posix.basename(markdownRoute(route))),
    });
  }

  /** A page that erlbook makes up. */
  generated(title: string, content: string, root: string, view: object = {}): string {
    return this.#render(title, content, root, { sidebar: this.navigation.sidebar(root), ...view });
  }

  #editLink({ module, file }: Page): string | undefined {
    return this.#repositoryLink('edit', module?.source ?? file);
  }

  #render(title: string, content: string, root: string, view: object): string {
    const { title: book, settings, formats } = this.#site;
    return this.#theme.render('page', {
      book,
      title,
      windowTitle: title === book ? title : `${title} · ${book}`,
      description: settings.description,
      lang: settings.lang,
      repository: settings.repository,
      homepage: settings.homepage,
      bookVersion: settings.version,
      logo: settings.logo && root + logoRoute(settings.logo),
      root,
      assets: root + ownFolder,
      version: this.#theme.version,
      print: formats.includes('print') && root + printRoute,
      epub: formats.includes('epub') && root + epubRoute,
      verification: root + verificationRoute,
      content,
      ...view,
    });
  }
}
