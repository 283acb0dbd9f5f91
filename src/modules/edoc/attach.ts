import { functionHead } from '../../erlang/forms.ts';
import type { SourceText, Texts } from '../source/source-text.ts';
import { type Form, formsOf } from '../wire.ts';
import { type Comment, gapAbove, isRule, namedTags, type Tag, tagsIn } from './comments.ts';

const hasDoc = (tags: Tag[]): boolean => tags.some(({ name }) => name === 'doc');

/** The comment that goes on straight after a `-type` or `-callback`, without the tags that are the next form's. */
function commentAfter(source: SourceText, index: number): Comment {
  const [form, next] = [source.forms[index], source.forms[index + 1]];
  const { beside, comments } = gapAbove(source, index + 1);
  if (beside) return beside;
  const [comment = []] = comments;
  const [first] = comment;
  if (!form || !first || first.line > source.lineAt(form.end) + 1) return [];
  const [prose, ...named] = tagsIn(comment);
  const touchesNext = next && source.lineAt(next.start) === first.line + comment.length;
  const isShared = touchesNext ? named.length > 0 : prose?.lines.length && hasDoc(named);
  if (!isShared) return comment;
  // A box is drawn around one thing, so its heading belongs with its tags.
  return isRule(first) ? [] : (prose?.lines ?? []);
}

/** Finds the tags of one file's forms. */
function attach(source: SourceText, forms: Form[], found: Map<Form, Tag[]>): void {
  const active = new Map(forms.map((form) => [source.indexAt(form), form]));
  // As in EDoc, tags wait for the next function. Those above a type are the type's if that function has its own.
  let waiting: { tags: Tag[]; below: Form | undefined }[] = [];
  let taken: Comment = [];
  /** A function that -ifdef leaves out passes its tags on to its namesake. */
  let leftOut: { name: string; tags: Tag[] } | undefined;

  const settle = (keepsLast: boolean): Tag[] => {
    const last = keepsLast ? waiting.findLastIndex(({ tags }) => hasDoc(tags)) : waiting.length;
    const kept = waiting.flatMap(({ tags, below }, index) => {
      const isTypes = below && (index < last || !hasDoc(tags));
      if (isTypes) found.set(below, [...tags, ...(found.get(below) ?? [])]);
      return isTypes || (index < last && hasDoc(tags)) ? [] : tags;
    });
    waiting = [];
    return kept;
  };

  for (const [index, written] of source.forms.entries()) {
    const form = active.get(index);
    const isDeclaration = form?.form === 'type' || form?.form === 'callback';
    const tags = namedTags(gapAbove(source, index).comments.filter((each) => each.at(-1)?.line !== taken.at(-1)?.line));
    waiting.push({ tags, below: isDeclaration ? form : undefined });

    if (isDeclaration) {
      taken = commentAfter(source, index);
      const [prose, ...named] = tagsIn(taken);
      found.set(form, prose?.lines.length ? [{ ...prose, name: 'doc' }, ...named] : named);
    } else if (form) {
      const own = settle(true);
      found.set(form, own.length === 0 && 'name' in form && leftOut?.name === form.name ? leftOut.tags : own);
      leftOut = undefined;
    } else if (written.tokens[0]?.kind === 'atom') {
      leftOut = { name: functionHead(written)?.name ?? '', tags: settle(true) };
    }
  }
  settle(false);
}

/** The EDoc tags of the module and its definitions. A plain comment after a type documents it. */
export function edocComments(forms: Form[], texts: Texts): Map<Form, Tag[]> {
  const found = new Map<Form, Tag[]>();
  const subjects = formsOf(forms, 'module', 'function', 'type', 'callback');
  for (const file of new Set(subjects.map((form) => form.file))) {
    const own = subjects.filter((form) => form.file === file);
    attach(texts(file), own, found);
  }
  return found;
}
