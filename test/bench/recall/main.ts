// Compares our declarations with other tools' on real code, and prints Markdown tables.
// Usage: npm run bench:recall -- [--only PART] [--unseen] [--stride N] [--samples N] [LANGUAGE...]
// PART is parser, ctags, navigate-to, damage or speed. --unseen takes the sources that no reader was
// corrected on.
import { parseArgs } from 'node:util';
import ts from 'typescript';
import type { Declaration } from '../../../server/extract/declaration';
import { extractDeclarations } from '../../../server/extract/extractor';
import { ensureCtags } from '../sources';
import { Comparison, countByKind, describeSample, type Reference, type Tally } from './comparison';
import { CORPORA, filesOf, type Corpus, type SourceFile } from './corpora';
import { ctagsReferences } from './ctags';
import { FullParser } from './full-parse';
import { navigateToReferences } from './navigate-to';
import type { IndependentParser } from './parsers/parser';
import { measureHarm } from './recovery';

const { values, positionals } = parseArgs({
  options: {
    only: { type: 'string' },
    unseen: { type: 'boolean' },
    stride: { type: 'string', default: '1' },
    samples: { type: 'string', default: '0' },
  },
  allowPositionals: true,
});

interface Run {
  corpus: Corpus;
  files: SourceFile[];
  /** Our declarations, file by file. */
  ours: Declaration[][];
  cpuSeconds: number;
  fullParser?: FullParser;
}

interface Part {
  columns: string[];
  /** The cells after the language's name; nothing if the part does not apply to the language. */
  row(run: Run): string[] | undefined | Promise<string[] | undefined>;
}

const RECALL_COLUMNS = [
  'Its non-local tags',
  'Found',
  'Real declarations',
  'Found',
  'Merged',
  'Only ours',
  'Not declarations',
  'Left out by kind or scope',
];

const PARTS: Record<string, Part> = {
  speed: {
    columns: ['Files', 'MB', 'Declarations', 'Ours, CPU s', 'Parser library, CPU s'],
    row({ corpus, files, ours, cpuSeconds, fullParser }) {
      if (corpus.parser) return undefined;
      const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
      const librarySeconds = cpuSecondsOf(() => {
        for (const { path, text } of files) {
          if (fullParser) fullParser.parseOnly(text);
          else ts.createSourceFile(path, text, options);
        }
      });
      const megabytes = files.reduce((sum, { text }) => sum + text.length, 0) / 1e6;
      return [
        count(files.length),
        megabytes.toFixed(1),
        count(ours.flat().length),
        cpuSeconds.toFixed(2),
        librarySeconds.toFixed(2),
      ];
    },
  },
  parser: {
    columns: ['Parser', 'Files it accepts', 'Its declarations', 'Found', 'Ours', 'False'],
    async row(run) {
      const { corpus, files, ours, fullParser } = run;
      const { name, read } = corpus.parser ?? fullParserOf(fullParser);
      const answers = await read(files);
      const byFile = new Map(files.map((file, index) => [file, answers[index]]));
      const { confirmed, extra } = compare(run, (file) => byFile.get(file));
      const accepted = ours.filter((_, index) => answers[index]);
      const listed = accepted.flat().length;
      const falseShare = `${(Math.ceil((10_000 * extra.length) / listed) / 100).toFixed(2)}%`;
      return [
        name,
        `${count(accepted.length)} of ${count(files.length)}`,
        ...tallyCells(confirmed),
        count(listed),
        falseShare,
      ];
    },
  },
  ctags: {
    columns: RECALL_COLUMNS,
    row(run) {
      if (run.corpus.parser) return undefined;
      ensureCtags();
      const tags = ctagsReferences(run.corpus, run.files);
      return recallCells(compare(run, ({ path }) => tags.get(path)));
    },
  },
  'navigate-to': {
    columns: RECALL_COLUMNS,
    row: (run) =>
      run.corpus.grammar || run.corpus.parser ? undefined : recallCells(compare(run, navigateToReferences)),
  },
  damage: {
    columns: ['Slips', 'Harmful to us', 'Harmful to tree-sitter'],
    row({ files, fullParser }) {
      const { slips, toUs, toTreeSitter } = measureHarm(files, fullParser);
      return [count(slips), count(toUs), fullParser ? count(toTreeSitter) : ''];
    },
  },
};

requireAmong(values.only ? [values.only] : [], Object.keys(PARTS));
requireAmong(
  positionals,
  CORPORA.map(({ title }) => title),
);

const tables = Object.entries(PARTS)
  .filter(([name]) => (values.only ?? name) === name)
  .map(([name, part]) => ({
    name,
    part,
    rows: [
      ['Language', ...part.columns],
      ['---', ...part.columns.map(() => '---')],
    ],
  }));
for (const corpus of CORPORA.filter(({ title }) => positionals.length === 0 || positionals.includes(title))) {
  const run = await extractAll(corpus);
  for (const { part, rows } of tables) {
    const cells = await part.row(run);
    if (cells) rows.push([corpus.title, ...cells]);
  }
}
for (const { name, rows } of tables)
  console.log(`\n${name}\n\n${rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);

function fullParserOf(fullParser?: FullParser): IndependentParser {
  if (!fullParser) return { name: 'TypeScript', read: async (files) => files.map(navigateToReferences) };
  return {
    name: 'tree-sitter',
    read: async (files) =>
      files.map(({ text }) => {
        const { references, hasErrors } = fullParser.read(text);
        return hasErrors ? undefined : [...references, ...fullParser.declaredNames(text)];
      }),
  };
}

function requireAmong(given: string[], choices: string[]): void {
  const unknown = given.find((name) => !choices.includes(name));
  if (unknown === undefined) return;
  console.error(`There is no "${unknown}". Choose from ${choices.join(', ')}.`);
  process.exit(2);
}

async function extractAll(corpus: Corpus): Promise<Run> {
  const files = filesOf(corpus, values.unseen ? corpus.unseenSet : corpus.set, Number(values.stride));
  let ours: Declaration[][] = [];
  const cpuSeconds = cpuSecondsOf(
    () => (ours = files.map(({ text, language }) => extractDeclarations(text, language))),
  );
  const fullParser = corpus.grammar === undefined ? undefined : await FullParser.load(corpus.grammar);
  return { corpus, files, ours, cpuSeconds, fullParser };
}

/** Counts all threads, the optimising compiler's and the collector's included. */
function cpuSecondsOf(work: () => void): number {
  globalThis.gc?.();
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** Leaves out the files for which `referencesOf` gives nothing. */
function compare(
  { corpus, files, ours }: Run,
  referencesOf: (file: SourceFile) => Reference[] | undefined,
): Comparison {
  const comparison = new Comparison();
  files.forEach((file, index) => {
    const references = referencesOf(file);
    if (references) comparison.add(file, ours[index], references);
  });
  const { missed, extra, objectedTo } = comparison;
  for (const [title, differences] of Object.entries({ missed, 'only ours': extra, 'not declarations': objectedTo })) {
    if (Number(values.samples) > 0 && differences.length > 0)
      console.log(describeSample(`${corpus.title}, ${title}`, differences, Number(values.samples)));
  }
  return comparison;
}

function recallCells({ claimed, confirmed, merged, extra, objectedTo, excluded }: Comparison): string[] {
  return [
    ...tallyCells(claimed),
    ...tallyCells(confirmed),
    count(merged),
    count(extra.length),
    countByKind(objectedTo),
    countByKind(excluded),
  ];
}

/** Rounds down, so that 100% means all. */
function tallyCells({ found, total }: Tally): string[] {
  return [count(total), `${(Math.floor((10_000 * found) / total) / 100).toFixed(2)}%`];
}

function count(value: number): string {
  return value.toLocaleString('en');
}
