import { functionHead } from '../../erlang/forms.ts';
import type { SourceText, Texts } from '../source/source-text.ts';
import { type Form, formsOf } from '../wire.ts';
import { type Comment, gapAbove, namedTags, type Tag, tagsIn } from './comments.ts';

const hasDoc = (tags: Tag[]): boolean => tags.some(({ name }) => name === 'doc');

/** The comment that goes on straight after a `-type` or `-callback`, unless it is the tagged one of the next form. */
function commentAfter(source: SourceText, index: number): Comment | undefined {
  const [form, next] = [source.forms[index], source.forms[index + 1]];
  const { beside, comments } = gapAbove(source, index + 1);
  if (beside) return beside;
  const [comment] = comments;
  if (!form || !comment?.[0] || comment[0].line > source.lineAt(form.end) + 1) return undefined;
  const touchesNext = next && source.lineAt(next.start) === comment[0].line + comment.length;
  return touchesNext && namedTags([comment]).length > 0 ? undefined : comment;
}

/** Finds the tags of one file's forms. */
function attach(source: SourceText, forms: Form[], takesProse: boolean, found: Map<Form, Tag[]>): void {
  const active = new Map(forms.map((form) => [source.indexAt(form), form]));
  // As in EDoc, tags wait for the next function. Those above a type are the type's if that function has its own.
  let waiting: { tags: Tag[]; below: Form | undefined }[] = [];
  let taken: number | undefined;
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
    const tags = namedTags(gapAbove(source, index).comments.filter(([first]) => first?.line !== taken));
    waiting.push({ tags, below: isDeclaration ? form : undefined });

    if (isDeclaration) {
      const comment = commentAfter(source, index);
      const [prose, ...named] = comment ? tagsIn(comment) : [];
      taken = comment?.[0]?.line;
      found.set(form, takesProse && prose?.lines.length ? [{ ...prose, name: 'doc' }, ...named] : named);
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

/** The EDoc tags of the module and its definitions. With `takesProse`, a plain comment after a type documents it. */
export function edocComments(forms: Form[], texts: Texts, takesProse: boolean): Map<Form, Tag[]> {
  const found = new Map<Form, Tag[]>();
  const subjects = formsOf(forms, 'module', 'function', 'type', 'callback');
  for (const file of new Set(subjects.map((form) => form.file))) {
    const own = subjects.filter((form) => form.file === file);
    attach(texts(file), own, takesProse, found);
  }
  return found;
}
