// What the independent parsers share. Each lists what docs/languages.md says is listed, from its own tree.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Lines } from '../../../../server/extract/lines';
import { installPeer } from '../../peers';
import type { Reference } from '../comparison';
import type { SourceFile } from '../corpora';

export interface IndependentParser {
  name: string;
  /** One answer for each file; nothing for a file in which it finds errors. */
  read(files: SourceFile[]): Promise<(Reference[] | undefined)[]>;
}

/** The benchmark is bundled, and runs in the project's root. */
export const PROGRAMS = 'test/bench/recall/parsers';

export function requirePeer(spec: string, path = spec.replace(/(?<=.)@.*/, '')) {
  return createRequire(join(installPeer(spec), 'x'))(path);
}

/** For a parser that throws on an error. */
export async function eachFile(files: SourceFile[], read: (file: SourceFile) => Reference[] | Promise<Reference[]>) {
  const answers: (Reference[] | undefined)[] = [];
  for (const file of files) answers.push(await (async () => read(file))().catch(() => undefined));
  return answers;
}

export function referenceAt(text: string): (name: string, offset: number, kind: string) => Reference {
  const lines = new Lines(text);
  return (name, offset, kind) => ({ name, kind, line: lines.lineOf(offset) });
}

/**
 * Runs a program that is given a path on each line. For each file that it can parse, it prints the path, and then a line
 * for each declaration: a tab, the line's number from 0, a tab, the kind, a tab and the name.
 */
export function readWithProgram(files: SourceFile[], program: string, ...parameters: string[]) {
  const input = files.map(({ path }) => `${path}\n`).join('');
  const output = execFileSync(program, parameters, {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const byPath = new Map<string, Reference[]>();
  let references: Reference[] = [];
  for (const [path, line, kind, name] of output.split('\n').map((row) => row.split('\t'))) {
    if (path) byPath.set(path, (references = []));
    else if (name) references.push({ name, kind, line: Number(line) });
  }
  return files.map(({ path }) => byPath.get(path));
}
