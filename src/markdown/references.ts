import { posix } from 'node:path';
import { nearMiss } from '../book/near-miss.ts';
import type { Page } from '../book/page.ts';
import { decodeLink } from '../book/paths.ts';
import { encodeFragment, hrefTo } from '../book/routes.ts';
import { autoImported, builtInTypes, isOtpApplication, otpApplicationOf, shellCommands } from '../erlang/otp-index.ts';
import type { BookContext } from './context.ts';
import { type ReferenceForm, readReference } from './reference-forms.ts';

/**
 * What the book's own module lacks. `local` is a function without its module, which may be about some other, and
 * `unpublished` is anything in a hidden module.
 */
export interface Miss {
  missing: string;
  kind: 'absent' | 'local' | 'hidden' | 'unpublished';
  /** The entry that was probably meant. */
  meant?: string;
}

/** Where a name leads. Undefined for one that nothing here knows. */
export type Resolution = { href: string } | Miss | undefined;

const otpSite = 'https://www.erlang.org/doc';
const hexSite = 'https://hexdocs.pm';
/** The parts of OTP's manual that are no applications. */
const otpManuals: Record<string, string> = { system: `${otpSite}/system`, general_info: otpSite };

const nouns: Record<string, string> = { '': 'function', 't:': 'type', 'c:': 'callback' };

const own = <Value>(record: Record<string, Value>, key: string | undefined): Value | undefined =>
  key !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;

const withAnchor = (address: string, anchor: string | undefined): { href: string } => ({
  href: anchor ? `${address}#${encodeFragment(anchor)}` : address,
});

/** Finds the pages of modules and their entries, from one page of a book. */
export class References {
  readonly #page: Page;
  readonly #book: BookContext;

  constructor(page: Page, book: BookContext) {
    this.#page = page;
    this.#book = book;
  }

  /** Resolves one of ExDoc's forms, such as `lists:map/2`, `t:term/0`, `m:mod#anchor` or `e:app:page.md`. */
  resolve(text: string, isTarget = false): Resolution {
    const reference = readReference(text, isTarget);
    if (reference?.form === 'guide') return this.#guide(reference);
    if (reference?.form === 'module') return this.#inModule(reference.module, reference.anchor);
    if (!reference) return undefined;

    const { prefix, module, name, arity, section } = reference;
    const leads = (found: Resolution): found is { href: string } => found !== undefined && 'href' in found;
    const written = this.entry(prefix, module, name, arity);
    // `c:ls/1` is a function of the module c, unless this page's module has such a callback.
    const mayBeOfC = prefix === 'c:' && !module && (own(this.#book.modules, 'c') || shellCommands.has(name));
    const found = [written, mayBeOfC ? this.entry('', 'c', name, arity) : undefined].find(leads);
    return found ? { href: section ? `${found.href}-${section}` : found.href } : written;
  }

  /** `prefix` is that of the anchor: none for a function, `t:` or `c:`. */
  entry(prefix: string, module: string | undefined, name: string, arity: number): Resolution {
    const anchor = `${prefix}${name}/${arity}`;
    const owner = module ?? this.#page.module?.name;
    const { anchors, hidden = [] } = own(this.#book.modules, owner) ?? {};
    if (owner && (anchors ? anchors.includes(anchor) : module)) return this.#inModule(owner, anchor);
    if (owner && !module && anchors?.includes(`c:${anchor}`)) return this.#inModule(owner, `c:${anchor}`);

    const builtIn = prefix === 't:' ? builtInTypes : prefix === '' ? autoImported : undefined;
    if (!module && builtIn?.has(`${name}/${arity}`)) return this.#inModule('erlang', anchor);
    if (!anchors) return undefined;
    const what = `${nouns[prefix]} ${name}/${arity}`;
    if (hidden.includes(anchor)) return { missing: `${owner} has the ${what}, but it is hidden`, kind: 'hidden' };
    const meant =
      anchors.find((other) => other.replace(/^[tc]:|\d+$/g, '') === `${name}/`) ?? nearMiss(anchor, anchors);
    return { missing: `${owner} has no ${what}`, kind: module || prefix ? 'absent' : 'local', meant };
  }

  #guide({ application, path, anchor }: ReferenceForm & { form: 'guide' }): Resolution {
    const { applications, addresses } = this.#book;
    const address = path.replace(/\.(?:md|livemd|cheatmd|txt)$|(?<=(?:^|\/)[^./]+)$/, '.html');
    const id = anchor && decodeLink(anchor);
    if (applications.includes(application)) {
      const route = own(addresses.byName, posix.basename(path)) ?? own(addresses.byName, address);
      if (route) return { href: hrefTo(route, this.#page.route, id) };
    }
    const site = isOtpApplication(application) ? `${otpSite}/apps` : hexSite;
    return withAnchor(`${own(otpManuals, application) ?? `${site}/${application}`}/${address}`, id);
  }

  #inModule(module: string, anchor: string | undefined): Resolution {
    const { modules, hiddenModules, dependencies } = this.#book;
    const route = own(modules, module)?.route;
    if (route) return { href: hrefTo(route, this.#page.route, anchor) };
    const application = otpApplicationOf(module);
    if (application) return withAnchor(`${otpSite}/apps/${application}/${module}.html`, anchor);
    if (hiddenModules.includes(module)) return { missing: `the module ${module} is hidden`, kind: 'unpublished' };
    const packageName = own(dependencies, module);
    const name = encodeURIComponent(module.replace(/^Elixir\./, ''));
    return packageName ? withAnchor(`${hexSite}/${packageName}/${name}.html`, anchor) : undefined;
  }
}
