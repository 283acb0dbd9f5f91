import type { Block } from '../../blocks/block.ts';
import type { Site, SitePage } from '../../formats/site.ts';
import { staysWithin } from '../../paths.ts';
import type { Project } from '../../pipeline/project.ts';
import type { Place } from '../../results.ts';
import type { UpdateOptions } from '../../update/update-pages.ts';
import { Refused } from '../access.ts';
import type { PageAddress } from './messages.ts';

/** One build of the book. A request can name only what is in it, and never a file. */
export class LiveBook {
  readonly project: Project;
  readonly updateOptions: UpdateOptions;
  readonly #site: Site;
  readonly #blocks = new Map<SitePage, Block[]>();

  constructor(project: Project, site: Site, updateOptions: UpdateOptions) {
    this.project = project;
    this.updateOptions = updateOptions;
    this.#site = site;
  }

  find({ page, version }: PageAddress): SitePage {
    const found = this.#site.pages.get(page);
    if (found?.version !== version) throw new Refused(409, 'The page has changed. Reload it.');
    return found;
  }

  /** The pages that have text from a file. */
  pagesWith(file: string): SitePage[] {
    return [...this.#site.pages.values()].filter(
      ({ page, article }) => page.file === file || article.included.includes(file),
    );
  }

  /** Most pages are never looked at between two builds, so they are read when they are asked for. */
  blocksOf(current: SitePage): Block[] {
    const blocks = this.#blocks.get(current) ?? this.updateOptions.read(current.page);
    this.#blocks.set(current, blocks);
    return blocks;
  }

  /** A link or a setting can put a file from anywhere among the pages. */
  checkIsOwn({ file }: Place): void {
    const { root, content } = this.project.settings;
    if (![root, content].some((folder) => staysWithin(folder, file)))
      throw new Refused(403, `${file} leads out of the project, so a browser may not change it. Edit it by hand.`);
  }
}
