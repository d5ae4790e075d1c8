// A fixed sample of the names in a folder's code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { uriOf } from '../../support/lsp-client';

export interface SampledFile {
  uri: string;
  text: string;
  sites: { name: string; line: number; character: number; isAfterDot: boolean }[];
}

const COMMENT_OR_STRING = /"""[^]*?"""|\/\*[^]*?\*\/|\/\/.*|#.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`/g;

/** Items at even steps through a list. */
export function evenly<Item>(items: Item[], count: number): Item[] {
  const taken = Math.min(count, items.length);
  return Array.from({ length: taken }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / taken)]);
}

/** The names are found by a pattern, so that the sample owes nothing to the product's own readers. */
export function sampleFiles(root: string, extension: RegExp, files: number, sitesAFile: number): SampledFile[] {
  const paths = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && extension.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
  return evenly(paths.sort(), files).map((path) => {
    const text = readFileSync(path, 'utf8');
    const lines = text.replace(COMMENT_OR_STRING, (found) => found.replace(/[^\n]/g, ' ')).split('\n');
    const sites = lines.flatMap((code, line) =>
      Array.from(code.matchAll(/\b[A-Za-z_]\w*/g), ({ 0: name, index }) => ({
        name,
        line,
        character: index,
        isAfterDot: /[^.]\.$/.test(code.slice(0, index)),
      })),
    );
    return { uri: uriOf(path), text, sites: evenly(sites, sitesAFile) };
  });
}
