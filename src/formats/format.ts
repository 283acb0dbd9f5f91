import type { Data } from 'unified';
import type { PageTree } from '../markdown/tree.ts';
import type { Problem } from '../results.ts';
import type { Site, SiteFiles } from './site.ts';

export interface OutputFormat {
  /** Whether its files stand among those of the HTML site, and so bring that with them. */
  needsHtml?: true;
  /** What it keeps of a page, in `Article.parts`. It must not change the tree. `syntax` is what plugins have added. */
  part?: (page: PageTree, syntax: Data) => Promise<unknown>;
  /** `web` is the HTML site with its assets, for a format that is no part of that. */
  files: (site: Site, problems: Problem[], web: SiteFiles) => SiteFiles | Promise<SiteFiles>;
  /** Whether a path that an earlier build wrote is this format's to delete. The rest are the HTML site's. */
  owns?: (path: string) => boolean;
}
