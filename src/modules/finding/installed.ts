import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isFolder } from '../../book/paths.ts';
import { applicationFolders, type Otp } from '../../otp/otp.ts';
import { isWithin, realPath } from '../../paths.ts';
import { applicationOf, moduleNameOf, withoutVersion } from './layout.ts';

/** The applications whose modules are not named after them. */
const prefixes: [RegExp, string][] = [
  [/^snmp/, 'snmp'],
  [/^(?:http[cd]?|mod)(?:_|$)/, 'inets'],
  [/^ct(?:_|$)/, 'common_test'],
  [/^asn1/, 'asn1'],
  [/^(?:wx|glu?$)/, 'wx'],
  [/^(?:leex|yecc)$/, 'parsetools'],
  [/^(?:cover|[cef]prof|lcnt|make|tags|xref)$/, 'tools'],
  [/^(?:dbg|dyntrace|msacc|scheduler)$/, 'runtime_tools'],
  [/^(?:cpu_sup|disksup|memsup)$/, 'os_mon'],
];

/** The modules that a release has. */
export class Installed {
  readonly otp: Otp;
  readonly #folders: string[];
  readonly #beams = new Map<string, string>();

  constructor(otp: Otp) {
    this.otp = otp;
    this.#folders = applicationFolders(otp).map((folder) => join(otp.root, 'lib', folder));
    for (const ebin of this.#folders.map((folder) => join(folder, 'ebin'))) {
      for (const name of readdirSync(ebin)) {
        if (name.endsWith('.beam')) this.#beams.set(moduleNameOf(name), join(ebin, name));
      }
    }
  }

  beamOf(name: string): string | undefined {
    return this.#beams.get(name);
  }

  /** Whether a source is OTP's own: in this installation, or in another or a checkout. */
  owns(source: string): boolean {
    if (isWithin(realPath(join(this.otp.root, 'lib')), realPath(source))) return true;
    const beam = this.beamOf(moduleNameOf(source));
    const application = withoutVersion(applicationOf(source)).replace(/^preloaded$/, 'erts');
    return beam !== undefined && withoutVersion(dirname(dirname(beam))) === application;
  }

  /** OTP's makefiles let its sources include each other's headers by their bare names. */
  headerFolders(): string[] {
    return this.#folders.map((folder) => join(folder, 'include')).filter(isFolder);
  }

  lacks(application: string): boolean {
    return !this.#folders.some((folder) => withoutVersion(folder) === application);
  }

  /** The applications that the release lacks and that may hold a module, going by its name. */
  mayLack(module: string): string[] {
    const listed = prefixes.filter(([prefix]) => prefix.test(module)).map(([, application]) => application);
    return [...new Set([...listed, module, module.replace(/_.*/, '')])].filter((name) => this.lacks(name));
  }
}
