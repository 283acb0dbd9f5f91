import { resolve } from 'node:path';
import { loadBookSettings, type Settings } from '../book/settings.ts';
import { makeSite } from '../build.ts';
import { now } from '../cache/reads.ts';
import { expandCodePath } from '../otp/code-path.ts';
import { blockReader } from '../pipeline/document.ts';
import type { Options } from '../pipeline/options.ts';
import { openProject, type Project } from '../pipeline/project.ts';
import type { Report } from '../results.ts';
import { LiveBook } from './live/book.ts';
import type { Caps } from './live/caps.ts';
import { Live } from './live/live.ts';
import { addNotices } from './notices.ts';
import { SiteServer } from './server.ts';
import { Watcher } from './watcher.ts';

export interface ServeOptions extends Options {
  port: number;
  check: boolean;
  caps?: Caps;
  /** `since` is when the build began, by `performance.now()`. */
  onReport: (report: Report, since: number) => void;
  /** Gives the text to show in the pages. */
  onError: (cause: unknown) => string;
}

/** Builds a book, serves it, and builds it again whenever one of its files changes. */
export class Preview {
  readonly #folder: string | undefined;
  readonly #options: ServeOptions;
  readonly #live: Live | undefined;
  readonly #server: SiteServer;
  readonly #watcher: Watcher;
  #current: { project: Project; identity: string } | undefined;
  #building: Promise<void> = Promise.resolve();
  #isQueued = false;

  constructor(folder: string | undefined, options: ServeOptions) {
    this.#folder = folder;
    this.#options = options;
    this.#live = options.check ? new Live(options.caps) : undefined;
    this.#server = new SiteServer(this.#live);
    this.#watcher = new Watcher(() => this.#rebuild(), options.onError);
  }

  /** Gives the site's address, once it is built. A fault in this first build ends the preview; a later one is shown. */
  async start(): Promise<string> {
    const settings = this.#settings();
    const address = await this.#server.listen(this.#options.port);
    this.#watcher.add(
      [settings.file ? settings.root : resolve(this.#folder ?? '.'), settings.content],
      [],
      settings.out,
    );
    const first = this.#build();
    this.#building = first.catch(() => {});
    await first;
    return address;
  }

  async close(): Promise<void> {
    this.#watcher.close();
    await Promise.all([this.#server.close(), this.#current?.project.releases.close()]);
  }

  #settings(): Settings {
    return loadBookSettings(this.#folder, this.#options.config);
  }

  /** One build runs at a time, and all the changes meanwhile make one more. */
  #rebuild(): void {
    if (this.#isQueued) return;
    this.#isQueued = true;
    this.#building = this.#building.then(async () => {
      this.#isQueued = false;
      await this.#build().catch((cause) => this.#server.showFailure(this.#options.onError(cause)));
    });
  }

  /** The project lives on, with its VMs and all that it remembers, until its settings or its code path change. */
  async #project(): Promise<Project> {
    // The 404 page finds its way by the path of `url`, and here the site is at the root.
    const settings = { ...this.#settings(), url: 'http://localhost/' };
    const identity = JSON.stringify([settings, expandCodePath(settings.codePath, settings.root)]);
    if (this.#current?.identity !== identity) {
      await this.#current?.project.releases.close();
      this.#current = { project: openProject(settings, this.#options), identity };
    }
    return this.#current.project;
  }

  async #build(): Promise<void> {
    const [since, readAt] = [performance.now(), now()];
    const project = await this.#project();
    const { site, output, report, sources } = await makeSite(project, ['html'], this.#options.check);
    if (this.#live) this.#live.book = new LiveBook(project, site, { read: await blockReader(project), since: readAt });
    this.#server.show(output.files, addNotices(site, report, this.#live?.book));
    this.#options.onReport(report, since);

    const { content, theme, out } = project.settings;
    this.#watcher.add([content], [theme, ...sources, ...project.releases.codePath], out);
    if (this.#options.check) await project.releases.keepWarm();
  }
}
