// What the erlbook_doc modules answer.
import type { ModuleEntry } from '../book/page.ts';
import type { Place } from '../results.ts';

export type Kind = ModuleEntry['kind'];

export interface Position extends Place {
  /** Counted from 1, or 0 where it is not known. */
  column: number;
}

export interface Named {
  name: string;
  arity: number;
}

export type Metadata = Partial<Record<'since' | 'deprecated' | 'equiv' | 'group' | 'format', string>>;

export interface Declared extends Named {
  /** A name for each, or the empty string. */
  parameters: string[];
  /** The local types and the records that it mentions, as `name/0` and `#name`. */
  uses: string[];
  /** The attribute as erl_pp lays it out. */
  printed: string;
  opaque?: boolean;
}

export interface Fault extends Place {
  message: string;
  /** The header that was not found. */
  header?: string;
  /** The `{file, ...}` document that was not found. */
  document?: string;
}

interface DocAttribute {
  text?: string;
  hidden?: boolean;
  metadata?: Metadata;
}

interface Facts {
  module: { name: string };
  behaviour: { name: string };
  function: Named & { parameters: string[] };
  spec: Declared;
  callback: Declared;
  type: Declared;
  record: Pick<Declared, 'name' | 'uses' | 'printed'> & { forShell?: string; inDefaults: string[] };
  export: Named;
  export_type: Named;
  export_all: unknown;
  optional_callbacks: Named;
  doc: DocAttribute;
  moduledoc: DocAttribute;
  /** A `{file, ...}` in a macro's argument, which the compiler ignores. */
  unread_document: { document: string };
  /** An empty name, or an arity of -1, stands for any. */
  deprecated: Named & { kind: Kind; reason: string };
  fault: Fault;
}

/** A form of a module after preprocessing. */
export type Form<Name extends keyof Facts = keyof Facts> = {
  [Each in Name]: { form: Each } & Position & Facts[Each];
}[Name];

export const formsOf = <Name extends keyof Facts>(forms: Form[], ...names: Name[]): Form<Name>[] =>
  forms.filter(({ form }) => (names as string[]).includes(form)) as Form<Name>[];

export interface Source {
  forms: Form[];
  /** Every file that the preprocessor opened. */
  files: string[];
}

/** The HTML of an `application/erlang+html` chunk. */
export type HtmlNode = { text: string } | { tag: string; attributes: Record<string, string>; children: HtmlNode[] };

export interface ChunkDoc {
  hidden: boolean;
  doc: string | HtmlNode[] | undefined;
  metadata: Metadata;
}

export interface Chunk extends ChunkDoc {
  format: string;
  entries: (ChunkDoc & Named & { kind: Kind; signature: string; forms: Form[] })[];
}

/** All is missing if the file is no beam. Without debug information, the forms only name what is exported. */
export interface Beam {
  name?: string;
  chunk?: Chunk;
  forms?: Form[];
}

export interface Compilation {
  /** Missing if it was put off. After a fault, it is a module that raises `does_not_compile` at any call. */
  beam?: Buffer;
  faults: Fault[];
  files: string[];
}
