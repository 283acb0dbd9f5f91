import type { Element } from 'hast';
import type { HighlighterCore } from 'shiki/core';

export type Highlight = (code: string) => Element;

const highlighters = new Map<string, Promise<HighlighterCore | undefined>>();

// One for each language: a grammar colours what is embedded in it by the grammars that happen to be loaded with it.
async function load(language: string): Promise<HighlighterCore | undefined> {
  const { bundledLanguages } = await import('shiki/langs');
  if (!Object.hasOwn(bundledLanguages, language)) return undefined;
  const { createCssVariablesTheme, createHighlighterCore } = await import('shiki/core');
  const { createJavaScriptRegexEngine } = await import('shiki/engine/javascript');
  return createHighlighterCore({
    themes: [createCssVariablesTheme({ name: 'erlbook' })],
    langs: [bundledLanguages[language as keyof typeof bundledLanguages]],
    engine: createJavaScriptRegexEngine({ forgiving: true }),
    warnings: false,
  });
}

/** shiki's highlighter for a language, if it has a grammar for it. */
export async function grammarFor(lang: string): Promise<Highlight | undefined> {
  if (['', 'text', 'txt', 'plain', 'plaintext'].includes(lang)) return undefined;
  if (!highlighters.has(lang)) highlighters.set(lang, load(lang));
  const highlighter = await highlighters.get(lang);
  // A time limit would make the colours depend on how busy the machine is.
  const options = {
    lang,
    theme: 'erlbook',
    rootStyle: false,
    tokenizeTimeLimit: 0,
    tokenizeMaxLineLength: 1000,
  } as const;
  return highlighter && ((code) => highlighter.codeToHast(code, options).children[0] as Element);
}
