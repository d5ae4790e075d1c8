// Real files to type again, and where their names stand.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { forEachWord } from '../../../server/extract/mentions/words';
import { tokenize } from '../../../server/extract/recovery/tokenize';
import { languageWithId } from '../../../server/workspace/scope/detection';

export interface Passage {
  path: string;
  languageId: string;
  text: string;
  names: { name: string; offset: number }[];
}

const [SHORTEST_FILE, LONGEST_FILE] = [4000, 12_000];
/** Nobody completes a shorter name. */
const SHORTEST_NAME = 4;

/** Files of middling size, evenly spaced in path order. With a `shift` of 1, the file after each of those. */
export function passagesIn(
  root: string,
  languageId: string,
  extension: string,
  count: number,
  longest = LONGEST_FILE,
  shift = 0,
): Passage[] {
  const files = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(extension))
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => !/[/\\](vendor|testdata)[/\\]/.test(path))
    .sort()
    .filter((path) => statSync(path).size >= SHORTEST_FILE && statSync(path).size <= longest);
  return Array.from({ length: count }, (_, i) => {
    const path = files[Math.floor(((i + 0.5) * files.length) / count) + shift];
    return passageOf(path, languageId, readFileSync(path, 'utf8'));
  });
}

export function passageOf(path: string, languageId: string, text: string): Passage {
  const { grammar } = languageWithId(languageId);
  const names: Passage['names'] = [];
  forEachWord(tokenize(text, grammar.syntax), grammar, (offset, end) => {
    if (end - offset >= SHORTEST_NAME) names.push({ name: text.slice(offset, end), offset });
  });
  return { path, languageId, text, names: names.sort((a, b) => a.offset - b.offset) };
}
