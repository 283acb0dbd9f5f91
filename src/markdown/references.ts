import type { Page } from '../book/page.ts';
import { encodeFragment, hrefTo } from '../book/routes.ts';
import { atomName } from '../erlang/literals.ts';
import { autoImported, builtInTypes, isOtpApplication, otpApplicationOf, shellCommands } from '../erlang/otp-index.ts';
import type { BookContext } from './context.ts';

/** Where a name leads, or what the book's own module lacks. Undefined for a name that nothing here knows. */
export type Resolution = { href: string } | { missing: string; isLocal: boolean } | undefined;

const otpSite = 'https://www.erlang.org/doc';
const atom = String.raw`[a-zß-öø-ÿ][\w@À-ÖØ-öø-ÿ]*|'[^']+'`;
const entryPattern = new RegExp(String.raw`^(?:([tc]):)?(?:(${atom}):)?(${atom})/(\d{1,3})$`);
const modulePattern = new RegExp(String.raw`^m:(${atom})(?:#(\S*))?$`);
const extraPattern = /^e:([a-z]\w*):([\w./-]+?)(?:\.md|\.html)?(#\S+)?$/;

const nouns: Record<string, string> = { '': 'function', 't:': 'type', 'c:': 'callback' };

/** Finds the pages of modules and their entries, from one page of a book. */
export class References {
  readonly #page: Page;
  readonly #modules: BookContext['modules'];

  constructor(page: Page, { modules }: BookContext) {
    this.#page = page;
    this.#modules = modules;
  }

  /** Resolves one of ExDoc's forms, such as `lists:map/2`, `t:term/0`, `m:mod#anchor` or `e:app:page.md`. */
  resolve(text: string): Resolution {
    const [, application, extra, hash = ''] = extraPattern.exec(text) ?? [];
    if (application) {
      const base =
        application === 'system'
          ? `${otpSite}/system`
          : isOtpApplication(application)
            ? `${otpSite}/apps/${application}`
            : `https://hexdocs.pm/${application}`;
      return { href: `${base}/${extra}.html${hash}` };
    }
    const [, whole, anchor] = modulePattern.exec(text) ?? [];
    if (whole) return this.#inModule(atomName(whole), anchor);

    // As a link's target, `\c:h/1` says that `c` is a module and no prefix.
    const [, prefixLike, ofIt, itsArity] = /^\\([cemt]):(\w+)\/(\d+)$/.exec(text) ?? [];
    if (ofIt) return this.entry('', prefixLike, ofIt, Number(itsArity));

    const [, kind, module, name, arity] = entryPattern.exec(text) ?? [];
    if (!name) return undefined;
    // `c:ls/1` is a function of the module c, unless this page's module has such a callback.
    const asCallback = this.entry(kind ? `${kind}:` : '', module && atomName(module), atomName(name), Number(arity));
    if (kind !== 'c' || module || (asCallback && 'href' in asCallback)) return asCallback;
    const isOfC = Object.hasOwn(this.#modules, 'c') || shellCommands.has(name);
    const asFunction = isOfC ? this.entry('', 'c', atomName(name), Number(arity)) : undefined;
    return asFunction && 'href' in asFunction ? asFunction : asCallback;
  }

  /** Whether a text has one of those forms. */
  static isReference(text: string): boolean {
    return [entryPattern, modulePattern, extraPattern].some((pattern) => pattern.test(text));
  }

  /** `prefix` is that of the anchor: none for a function, `t:` or `c:`. */
  entry(prefix: string, module: string | undefined, name: string, arity: number): Resolution {
    const anchor = `${prefix}${name}/${arity}`;
    const owner = module ?? this.#page.module?.name;
    const own = owner !== undefined && Object.hasOwn(this.#modules, owner) ? this.#modules[owner]?.anchors : undefined;
    if (owner && (own ? own.includes(anchor) : module)) return this.#inModule(owner, anchor);

    if (owner && !module && own?.includes(`c:${anchor}`)) return this.#inModule(owner, `c:${anchor}`);

    const builtIn = prefix === 't:' ? builtInTypes : prefix === '' ? autoImported : undefined;
    if (!module && builtIn?.has(`${name}/${arity}`)) return this.#inModule('erlang', anchor);
    return own && { missing: `${owner} has no ${nouns[prefix]} ${name}/${arity}`, isLocal: !module && prefix === '' };
  }

  #inModule(module: string, anchor: string | undefined): Resolution {
    const own = Object.hasOwn(this.#modules, module) ? this.#modules[module] : undefined;
    if (own) return { href: hrefTo(own.route, this.#page.route, anchor) };
    const application = otpApplicationOf(module);
    return application
      ? { href: `${otpSite}/apps/${application}/${module}.html${anchor ? `#${encodeFragment(anchor)}` : ''}` }
      : undefined;
  }
}
