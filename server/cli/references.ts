import { splitLines } from '../../shared/lines';
import { addressOfUri, type Engine } from '../engine';
import type { Invocation } from './arguments';
import { printable, shortPath } from './format';

/** Of a longer line, this much is shown on each side of the name. */
const MOST_CONTEXT = 120;

/** Prints `path:line:column: text`, declarations included. Returns whether anything was found. */
export async function printReferences(engine: Engine, { query: name, limit, json }: Invocation): Promise<boolean> {
  const references = (await engine.referencesTo(name, { includeDeclarations: true })).slice(0, limit);
  if (json) console.log(JSON.stringify(references));
  let [readUri, lines]: [string, string[]] = ['', []];
  for (const { uri, range } of json ? [] : references) {
    if (uri !== readUri) {
      const source = engine.textOf(uri);
      [readUri, lines] = [uri, source === undefined ? [] : splitLines(source)];
    }
    const { line, character: column } = range.start;
    const text = (lines[line] ?? name).slice(Math.max(0, column - MOST_CONTEXT), column + name.length + MOST_CONTEXT);
    const place = `${shortPath(addressOfUri(uri))}:${line + 1}:${column + 1}`;
    console.log(printable(`${place}: ${text.replaceAll('\t', ' ').trim()}`));
  }
  return references.length > 0;
}
