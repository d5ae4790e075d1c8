// Compares our declarations with other tools' on real code, and prints Markdown tables.
// Usage: npm run bench:recall -- [--only PART] [--stride N] [--samples N] [LANGUAGE...]
// PART is ctags, navigate-to, full-parse, damage or speed.
import { parseArgs } from 'node:util';
import type { Declaration } from '../../../server/extract/declaration';
import { Extractor } from '../../../server/extract/extractor';
import { ensureCtags } from '../sources';
import { Comparison, countByKind, describeSample, type Reference, type Tally } from './comparison';
import { CORPORA, filesOf, type Corpus, type SourceFile } from './corpora';
import { ctagsReferences } from './ctags';
import { fullParser } from './full-parse';
import { navigateToReferences } from './navigate-to';

const { values, positionals } = parseArgs({
  options: {
    only: { type: 'string' },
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
}

interface Part {
  columns: string[];
  /** The cells after the language's name; nothing if the part does not apply to the language. */
  row(run: Run): Promise<string[] | undefined> | string[] | undefined;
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
const extractor = new Extractor('dist');

const PARTS: Record<string, Part> = {
  speed: {
    columns: ['Files', 'MB', 'Declarations', 'CPU seconds'],
    row: ({ files, ours, cpuSeconds }) => [
      count(files.length),
      (files.reduce((sum, { text }) => sum + text.length, 0) / 1e6).toFixed(1),
      count(ours.flat().length),
      cpuSeconds.toFixed(2),
    ],
  },
  ctags: {
    columns: RECALL_COLUMNS,
    row(run) {
      ensureCtags();
      const tags = ctagsReferences(run.corpus, run.files);
      return recallCells(compare(run, ({ path }) => tags.get(path)));
    },
  },
  'navigate-to': {
    columns: RECALL_COLUMNS,
    row: (run) => (run.corpus.grammar ? undefined : recallCells(compare(run, navigateToReferences))),
  },
  'full-parse': {
    columns: ['Files without errors', 'Its declarations', 'Found', 'Only ours'],
    async row(run) {
      if (!run.corpus.grammar) return undefined;
      const parse = await fullParser(run.corpus.grammar);
      let soundFiles = 0;
      const { confirmed, extra } = compare(run, ({ text }) => {
        const { references, hasErrors } = parse(text);
        soundFiles += Number(!hasErrors);
        return hasErrors ? undefined : references;
      });
      return [`${count(soundFiles)} of ${count(run.files.length)}`, ...tallyCells(confirmed), count(extra.length)];
    },
  },
};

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

async function extractAll(corpus: Corpus): Promise<Run> {
  const files = filesOf(corpus, Number(values.stride));
  const ours: Declaration[][] = [];
  globalThis.gc?.();
  const before = process.cpuUsage();
  for (const { text, language } of files) ours.push(await extractor.extract(text, language));
  const { user, system } = process.cpuUsage(before);
  return { corpus, files, ours, cpuSeconds: (user + system) / 1e6 };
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
