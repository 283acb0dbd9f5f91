import { join } from 'node:path';
import { findNodeAtLocation, getNodeValue, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import * as v from 'valibot';
import { ErlbookError, type Place } from '../results.ts';
import { nearMiss } from './near-miss.ts';
import { settingsSchema, type WrittenSettings } from './settings-schema.ts';
import { readText, readTextAndProblems } from './text.ts';

export const settingsName = 'erlbook.json';

/** Where a setting is written, or a text within it. Without a settings file, the project's `rebar.config` stands in. */
export function placeOfSetting({ file, root }: { file?: string; root: string }, key: string, value?: string): Place {
  if (!file) return { file: join(root, 'rebar.config'), line: 1 };
  const text = readText(file);
  const tree = parseTree(text);
  const start = (tree && findNodeAtLocation(tree, [key])?.offset) ?? 0;
  const offset = Math.max(start, value === undefined ? 0 : text.indexOf(JSON.stringify(value), start));
  return { file, line: text.slice(0, offset).split('\n').length };
}

/** Reads an `erlbook.json`, which may have comments and trailing commas. */
export function readSettingsFile(file: string): WrittenSettings {
  const { text, problems } = readTextAndProblems(file);
  const refusal = (offset: number, message: string): ErlbookError =>
    new ErlbookError(message, { file, line: text.slice(0, offset).split('\n').length });

  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) {
    const fault = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    // In some encodings, half of a character may look like a backslash.
    const remedy = problems.length > 0 ? 'Save it as UTF-8, and check' : 'Check';
    throw refusal(
      errors[0].offset,
      `this is not valid JSON (${fault}). ${remedy} the quotes, commas and brackets here.`,
    );
  }
  if (!tree) return {};
  if (tree.type !== 'object') throw refusal(0, 'the settings must be an object. Write { "title": "My book" }.');

  const parsed = v.safeParse(settingsSchema, getNodeValue(tree));
  if (parsed.success) return parsed.output;

  const [issue] = parsed.issues;
  const key = String(issue.path?.[0]?.key);
  const offset = findNodeAtLocation(tree, [key])?.parent?.offset ?? 0;
  const keys = Object.keys(settingsSchema.entries).filter((known) => known !== '$schema');
  if (Object.hasOwn(settingsSchema.entries, key)) {
    throw refusal(offset, `the setting "${key}" is wrong. Write ${issue.message}.`);
  }
  const meant = nearMiss(key, keys);
  const remedy = meant ? `Did you mean "${meant}"?` : `The settings are ${keys.join(', ')}.`;
  throw refusal(offset, `there is no setting "${key}". ${remedy}`);
}
