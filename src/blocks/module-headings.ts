import { attributeName, attributeSubject, hasEllipsis, splitForms } from '../erlang/forms.ts';
import { codeTokens } from '../erlang/lexer.ts';
import { atomName } from '../erlang/literals.ts';
import type { Block, Module, Part } from './block.ts';

/** Whether a prompt or a module names a module. */
export function usesModule(part: Part, name: string): boolean {
  const code = part.kind === 'prompt' ? part.input : part.kind === 'module' ? part.text : '';
  return code.includes(name) && codeTokens(code).some(({ kind, text }) => kind === 'atom' && atomName(text) === name);
}

function headingOf({ language, lines, parts, markers }: Block): Module | undefined {
  if (language !== 'erlang' || markers.declaration || parts.some(({ kind }) => kind !== 'definitions'))
    return undefined;
  const text = `${lines.join('\n').trimEnd()}\n`;
  const forms = text.includes('module') ? splitForms(text) : [];
  const [header, another] = forms.filter((form) => attributeName(form) === 'module');
  const name = header && attributeSubject(header);
  const isHeading = forms.every((form) => form.complete && attributeName(form) && !hasEllipsis(form));
  return name && isHeading && !another ? { kind: 'module', index: 0, name, text, isHeading: true } : undefined;
}

/**
 * A block with only the attributes of a module is an excerpt. But it starts that module if functions follow it or
 * it exports records, the page then uses the module, and has it nowhere in full.
 */
export function readModuleHeadings(blocks: Block[]): void {
  const parts = blocks.flatMap((block) => block.parts);
  for (const [at, block] of blocks.entries()) {
    const heading = headingOf(block);
    if (!heading || parts.some((part) => part.kind === 'module' && part.name === heading.name)) continue;
    const later = blocks.slice(at + 1).flatMap((below) => below.parts);
    const next = blocks.slice(at + 1).find(({ parts, excuse }) => parts.length > 0 && !excuse);
    const hasContent = next?.parts[0]?.kind === 'definitions' || heading.text.includes('-export_record');
    if (hasContent && later.some((part) => usesModule(part, heading.name))) block.parts = [heading];
  }
}
