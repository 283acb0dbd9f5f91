import { dirname } from 'node:path';
import type { Page } from '../book/page.ts';
import type { EdocSettings } from '../modules/edoc/scope.ts';
import { edocSettingsOf } from '../modules/finding/edoc-settings.ts';
import { alsoDecidedBy } from '../modules/finding/headers.ts';
import { Installed } from '../modules/finding/installed.ts';
import { applicationNameAt, type BuildPaths, buildPathsOf, sourceBeside } from '../modules/finding/layout.ts';
import type { PageReading } from '../modules/read-page.ts';
import { Tools } from '../modules/tools.ts';
import { libraryFolders } from '../otp/code-path.ts';
import type { Otp } from '../otp/otp.ts';
import { fetchApplications } from '../otp/private-otp.ts';
import { supportDigest } from '../otp/support.ts';
import { ErlbookError, error, type Problem } from '../results.ts';
import type { Project } from './project.ts';

interface Outcome {
  page?: Page;
  problems: Problem[];
}

/** Makes pages of modules on one release, from the cache where it can. */
export class ModuleReader {
  readonly #project: Project;
  readonly #tools: Tools;
  readonly #support = supportDigest();
  readonly #edocSettings = new Map<string, EdocSettings>();
  installed: Installed;

  constructor(project: Project, otp: Otp) {
    this.#project = project;
    this.#tools = new Tools(() => project.releases.runtime(otp));
    this.installed = new Installed(otp);
  }

  /** Adds applications to the private OTP. Gives whether it has gained any. */
  async fetch(applications: string[]): Promise<boolean> {
    const { otp } = this.installed;
    const lacking = [...new Set(applications)].filter((name) => this.installed.lacks(name));
    if (!otp.isPrivate || lacking.length === 0) return false;
    await fetchApplications(otp, lacking, this.#project.releases.notify);
    this.installed = new Installed(otp);
    // A VM finds its applications when it boots.
    this.#tools.stop();
    return lacking.some((name) => !this.installed.lacks(name));
  }

  async read(file: string): Promise<Outcome> {
    const { memo, releases, settings } = this.#project;
    const { otp } = this.installed;
    const source = file.endsWith('.beam') ? sourceBeside(file) : file;
    const codePath = [...releases.codePath, ...libraryFolders()];
    const [paths, edoc] = source ? [this.#pathsOf(source), this.#edocSettingsOf(source)] : [];
    const application = applicationNameAt(source ?? file);
    const inputs = {
      file,
      source,
      paths,
      edoc,
      application,
      otp,
      codePath,
      labels: settings.labels,
      support: this.#support,
    };
    try {
      const { value } = await memo(`module ${file}`, inputs, async ({ paths }, reads) => {
        const { page, problems, files } = await this.#readAnew(file);
        reads.files(files);
        if (source && paths) reads.candidates(alsoDecidedBy(source, files, paths));
        // A missing header could turn up in any of many folders.
        if (problems.some(({ severity }) => severity === 'error')) reads.forbidReuse();
        return { page: page?.module ? { ...page, module: { ...page.module, application } } : page, problems };
      });
      return value;
    } catch (cause) {
      if (cause instanceof ErlbookError && cause.place) return { problems: [error(cause.place, cause.message)] };
      throw cause;
    }
  }

  close(): void {
    const { options, releases } = this.#project;
    if (options.check === false) this.#tools.stop();
    else releases.spareTools(this.installed.otp, this.#tools);
  }

  #pathsOf = (source: string): BuildPaths => {
    const { includes, ...rest } = buildPathsOf(source, this.#project.settings.root);
    return { includes: [...includes, ...(this.installed.owns(source) ? this.installed.headerFolders() : [])], ...rest };
  };

  /** They are asked once for each folder, since an application's version may take a call of git. */
  #edocSettingsOf = (source: string): EdocSettings => {
    const settings = this.#edocSettings.get(dirname(source)) ?? edocSettingsOf(source, this.#project.settings);
    this.#edocSettings.set(dirname(source), settings);
    return settings;
  };

  async #readAnew(file: string): Promise<PageReading> {
    const { readPage } = await import('../modules/read-page.ts');
    const reading = await readPage(file, {
      tools: this.#tools,
      installed: this.installed,
      labels: this.#project.settings.labels,
      pathsOf: this.#pathsOf,
      edocSettingsOf: this.#edocSettingsOf,
    });
    const applications = reading.missingHeaders.flatMap((header) => /^(\w+)\//.exec(header)?.[1] ?? []);
    return (await this.fetch(applications)) ? this.#readAnew(file) : reading;
  }
}
