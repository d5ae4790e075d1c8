import type { Language } from './catalog';
import { Collector } from './collector';
import type { Declaration } from './declaration';
import type { Tokens } from './lexing/tokens';
import { Lines } from './lines';
import { recordMentions } from './mentions/recorder';
import { rankingTraitsOf } from './mentions/traits';
import { forEachWord } from './mentions/words';
import { pack, type PackedDeclarations } from './packed';
import { tokenize } from './recovery/tokenize';
import { shapesOf } from './shape';

/** A place where a name stands in code. */
export interface Occurrence {
  line: number;
  column: number;
  /** Present where the name is spelled another way. */
  length?: number;
}

/** The declarations of any text, in source order. It never throws. `outline` adds each one's extent, and `path` names a component. */
export function extractDeclarations(
  text: string,
  language: Language,
  options: { outline?: boolean; path?: string } = {},
): Declaration[] {
  return withTokens(text, language, (tokens) =>
    read(tokens, language, options.path ?? '').declarations(options.outline ?? false),
  );
}

/** All that the index keeps of a file. `path` is where its relative imports start from. */
export function extractFile(text: string, language: Language, path: string): PackedDeclarations {
  const { grammar } = language;
  return withTokens(text, language, (tokens) => {
    const found = read(tokens, language, path);
    const declarations = found.declarations(false);
    const offsets = found.findings.map(({ nameStart }) => nameStart);
    return pack(
      declarations,
      recordMentions(tokens, grammar, offsets, path),
      rankingTraitsOf(text, declarations, found.findings, grammar.conventions),
      found.findings.map((finding) => shapesOf(text, finding)),
    );
  });
}

/** Wherever the whole name stands in code, in source order. */
export function findOccurrences(text: string, language: Language, name: string): Occurrence[] {
  if (!text.includes(name) && !language.grammar.conventions?.respell) return [];
  const ends = new Map<number, number>();
  withTokens(text, language, (tokens) =>
    forEachWord(tokens, language.grammar, (start, end, _, respelled) => {
      const isName = respelled ? respelled === name : end - start === name.length && text.startsWith(name, start);
      if (isName) ends.set(start, end);
    }),
  );
  const lines = new Lines(text);
  return [...ends]
    .sort(([a], [b]) => a - b)
    .map(([offset, end]) => {
      const line = lines.lineOf(offset);
      const place = { line, column: offset - lines.startOf(line) };
      return end - offset === name.length ? place : { ...place, length: end - offset };
    });
}

/** The distinct names in a piece of code. */
export function namesIn(text: string, language: Language): Set<string> {
  const names = new Set<string>();
  withTokens(text, language, (tokens) =>
    forEachWord(tokens, language.grammar, (start, end, _, respelled) => names.add(respelled ?? text.slice(start, end))),
  );
  return names;
}

function withTokens<Result>(text: string, { grammar }: Language, use: (tokens: Tokens) => Result): Result {
  const tokens = tokenize(text, grammar.syntax);
  const result = use(tokens);
  tokens.release();
  return result;
}

function read(tokens: Tokens, { grammar }: Language, path: string): Collector {
  const found = new Collector(tokens.text);
  grammar.read(tokens, found, path);
  return found;
}
