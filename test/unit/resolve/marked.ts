// In marked-up source, «a» stands before the name of a declaration, and ‹a› before a name that must certainly refer to
// it. ‹-› is before a library's name, and ‹?a b› before a guess with just those candidates.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { expect } from 'vitest';
import { extractFile } from '../../../server/extract/extractor';
import { IndexedProject } from '../../../server/engine/indexed-project';
import { SymbolIndex } from '../../../server/index/symbol-index';
import { LANGUAGES } from '../../../server/extract/catalog';
import { definitionAt } from '../../../server/resolve/navigation/onward';
import { Resolver } from '../../../server/resolve/resolver';
import { addressOfPath } from '../../../server/workspace/paths';

const ROOT = addressOfPath('/project');

const FOLDER = join(import.meta.dirname, '../../fixtures/resolve');
export const FIXTURES = readdirSync(FOLDER);

/** In a fixture, a line `== path` starts each file. */
export function filesOf(fixture: string) {
  const files = readFileSync(join(FOLDER, fixture), 'utf8').split(/^== /m).slice(1);
  return Object.fromEntries(files.map((file) => /(.*)\n([^]*)/.exec(file).slice(1)));
}

/** A resolver on a real index, with files that exist only in memory. */
export function markedProject(files: Record<string, string>) {
  const texts = new Map<string, string>();
  const index = new SymbolIndex();
  const project = new IndexedProject(index, {
    contents: { textOf: (address) => texts.get(address), editorTextOf: () => undefined },
  });
  project.readFile = (root, path) => {
    const address = addressOfPath(`/project/${path}`);
    return texts.has(address) ? { address, text: texts.get(address) } : undefined;
  };
  const marks = [];
  for (const [path, marked] of Object.entries(files)) {
    const address = addressOfPath(`/project/${path}`);
    const text = marked.replace(/«.*?»|‹.*?›/g, '');
    texts.set(address, text);
    const language = LANGUAGES.find(({ extensions }) => extensions.includes(extname(path)));
    if (language)
      index.setFile({ address, root: ROOT, path, languageId: language.id }, extractFile(text, language, address));
    for (const { 0: mark, index: offset } of marked.matchAll(/«.*?»|‹.*?›/g)) {
      const before = marked
        .slice(0, offset)
        .replace(/«.*?»|‹.*?›/g, '')
        .split('\n');
      const place = {
        file: index.files.get(address) ?? { address, path },
        line: before.length - 1,
        column: before.at(-1).length,
      };
      marks.push({ isDeclaration: mark[0] === '«', label: mark.slice(1, -1), place });
    }
  }
  const labelOf = (place) =>
    marks.find((mark) => mark.isDeclaration && show(mark.place) === show(place))?.label ?? show(place);
  return { resolver: new Resolver(project), index, marks, labelOf };
}

export function show({ file, line, column }) {
  return `${file.path}:${line + 1}:${column + 1}`;
}

export function run(steps) {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Goes to the definition from every ‹mark›. */
export function checkDefinitions(files: Record<string, string>) {
  const { resolver, marks, labelOf } = markedProject(files);
  const uses = marks.filter(({ isDeclaration }) => !isDeclaration);
  const faults = uses.flatMap(({ label, place }) => {
    const { certainty, targets = [] } = run(resolver.inquiry().ask((analysis) => definitionAt(analysis, place))) ?? {};
    const actual = { certain: '', outside: '-', guess: '?' }[certainty] + targets.map(labelOf).sort().join(' ');
    return actual === label ? [] : [`${show(place)} gives ${actual}, not ${label}`];
  });
  expect(uses).not.toEqual([]);
  expect(faults).toEqual([]);
}
