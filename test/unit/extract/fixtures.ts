// In marked-up source, «name|Kind|Container» stands for a name that must be listed. Nothing else may be.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { expect } from 'vitest';
import { LANGUAGES, type Language } from '../../../server/extract/catalog';
import { extractDeclarations } from '../../../server/extract/extractor';
import { Kind } from '../../../server/extract/kind';

const FOLDER = join(import.meta.dirname, '../../fixtures/languages');
const MARKER = /«([^|»]+)\|(\w+)(?:\|([^»]+))?»/;

export const FIXTURES = readdirSync(FOLDER).map((file) => {
  const marked = readFileSync(join(FOLDER, file), 'utf8');
  const name = file.replace(/\.txt$/, '');
  return { name, language: languageOf(extname(name)), marked, text: unmark(marked).text };
});

export function languageOf(extension: string): Language {
  const language = LANGUAGES.find(({ extensions }) => extensions.includes(extension));
  if (!language) throw new Error(`No language has the extension ${extension}.`);
  return language;
}

/** Fails on a missing or an extra symbol, and on a wrong kind, container or position. */
export function check(language: Language, marked: string): void {
  const { text, expected } = unmark(marked);
  const kindName = (kind: number) => Object.entries(Kind).find(([, value]) => value === kind)?.[0];
  const actual = extractDeclarations(text, language).map(
    ({ name, kind, container, line, column }) => `${line}:${column} ${kindName(kind)} ${name} in ${container}`,
  );
  expect(actual).toEqual(expected);
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

function unmark(marked: string) {
  const expected: string[] = [];
  let text = marked;
  for (let marker = MARKER.exec(text); marker; marker = MARKER.exec(text)) {
    const [whole, name, kind, container = ''] = marker;
    const before = linesOf(text.slice(0, marker.index));
    expected.push(`${before.length - 1}:${before.at(-1)?.length} ${kind} ${name} in ${container}`);
    text = text.slice(0, marker.index) + name + text.slice(marker.index + whole.length);
  }
  return { text, expected };
}
