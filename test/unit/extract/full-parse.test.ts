// The readers step over bodies and values. Parsers that read every token must find no declaration that they miss.
import { expect, test } from 'vitest';
import { extractDeclarations } from '../../../server/extract/extractor';
import { Comparison } from '../../bench/recall/comparison';
import { CORPORA } from '../../bench/recall/corpora';
import { FullParser } from '../../bench/recall/full-parse';
import { navigateToReferences } from '../../bench/recall/navigate-to';
import { FIXTURES } from './fixtures';

/** What the other parser lists and we rightly do not. */
const NOT_LISTED: Record<string, string[]> = {
  // The second head of one method under `#else`, and a keyword that the grammar does not know.
  'Declarations.cs': ['Save', 'extension'],
  // Parts of property descriptors, and an assignment to an object from elsewhere.
  'commonjs.js': ['get', 'get', 'verbose'],
  // Old-style parameters and macros that the grammar misreads, and a macro under `#if 0`.
  'declarations.c': ['count', 'name', 'int', 'NO_THROW', 'value', 'DISABLED'],
  'declarations.hpp': ['namespace', 'reference'],
  // A decorator's argument, a keyword and a dynamic import.
  'declarations.ts': ['created', 'global', 'lazy'],
};

/** The parsers of the other languages are installed only for the benchmark. */
const WITH_PARSER = FIXTURES.filter(
  ({ language }) =>
    /^(java|type)script/.test(language.id) ||
    CORPORA.some(({ languageId, grammar }) => grammar && languageId === language.id),
);

test.each(WITH_PARSER)('$name', async ({ name, text, language }) => {
  const file = { root: '/', path: `/${name}`, text, language };
  const grammar = CORPORA.find(({ languageId }) => languageId === language.id)?.grammar;
  const references = grammar ? (await FullParser.load(grammar)).read(text).references : navigateToReferences(file);
  const comparison = new Comparison();
  comparison.add(file, extractDeclarations(text, language), references);
  expect(comparison.confirmed.found).toBeGreaterThan(0);
  expect(comparison.missed.map((difference) => difference.name)).toEqual(NOT_LISTED[name] ?? []);
});
