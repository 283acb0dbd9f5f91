import { posix } from 'node:path';
import type { Page } from '../../../book/page.ts';
import { encodeFragment, encodeRoute, markdownRoute, ownFolder, rootFrom } from '../../../book/routes.ts';
import { digest } from '../../../installation.ts';
import type { Site, SitePage, TitledEntry } from '../../site.ts';
import { repositoryLinks } from './repository.ts';
import { sidebar } from './sidebar.ts';
import { withStates } from './states.ts';
import type { Theme } from './theme.ts';
import { verificationRoute } from './verification.ts';

/** Sets content in the theme's page, with the navigation around it. */
export class Layout {
  /** Changes with anything that is set around the content. */
  readonly version: string;

  readonly #site: Site;
  readonly #theme: Theme;
  readonly #positions: Map<string | undefined, number>;
  readonly #repositoryLink: ReturnType<typeof repositoryLinks>;

  constructor(site: Site, theme: Theme) {
    this.#site = site;
    this.#theme = theme;
    this.#positions = new Map(site.navigation.map(({ route }, position) => [route, position]));
    this.#repositoryLink = repositoryLinks(site.settings);
    this.version = digest(theme.version, ...theme.textsOf('page'), JSON.stringify({ ...site, pages: undefined }));
  }

  /** Changes whenever `page` would give something else. */
  versionOf({ page, version, result }: SitePage): string {
    return digest(`${this.version} ${version} ${this.#editLink(page)} ${JSON.stringify(result?.blocks)}`);
  }

  /** A page of the book. `view` adds to what the template is filled with. */
  page(current: SitePage, view: object): string {
    const root = rootFrom(current.page.route);
    const { page, article } = current;
    const { settings, formats } = this.#site;
    const position = this.#positions.get(page.route);
    const neighbour = (step: number) => {
      const entry = position === undefined ? undefined : this.#nextChapter(position, step);
      return entry?.route && { title: entry.title, href: root + encodeRoute(entry.route) };
    };
    const outline = article.headings.filter(({ depth }) => depth === 2 || (depth === 3 && !page.module));

    return this.#render(article.title, withStates(current), root, {
      ...view,
      description: article.description,
      canonical: settings.url && settings.url + encodeRoute(page.route),
      sidebar: sidebar(this.#site, root, position ?? 0, current),
      hasOutline: outline.length > 1,
      outline: outline.map(({ depth, id, text }) => ({ depth, text, href: `#${encodeFragment(id)}` })),
      previous: neighbour(-1),
      next: neighbour(1),
      edit: this.#editLink(page),
      markdown: formats.includes('markdown') && encodeRoute(posix.basename(markdownRoute(page.route))),
    });
  }

  /** A page that erlbook makes up. */
  generated(title: string, content: string, root: string, view: object = {}): string {
    return this.#render(title, content, root, { sidebar: sidebar(this.#site, root, 0), ...view });
  }

  #editLink({ module, file }: Page): string | undefined {
    return this.#repositoryLink('edit', module?.source ?? file);
  }

  #nextChapter(position: number, step: number): TitledEntry | undefined {
    const { navigation } = this.#site;
    let at = position + step;
    while (navigation[at] && navigation[at]?.route === undefined) at += step;
    return navigation[at];
  }

  #render(title: string, content: string, root: string, view: object): string {
    const { title: book, settings } = this.#site;
    return this.#theme.render('page', {
      book,
      title,
      windowTitle: title === book ? title : `${title} · ${book}`,
      lang: settings.lang,
      repository: settings.repository,
      root,
      assets: root + ownFolder,
      version: this.#theme.version,
      verification: root + verificationRoute,
      content,
      ...view,
    });
  }
}
