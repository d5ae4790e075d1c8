import { splitLines } from '../../shared/lines';
import type { Engine } from '../engine/engine';
import { findReferences, locationOf } from '../engine/references';
import type { Invocation } from './arguments';
import { printable, shortPath } from './format';

/** Of a longer line, this much is shown on each side of the name. */
const MOST_CONTEXT = 120;

/** Prints `path:line:column: text`, declarations included. Returns whether anything was found. */
export async function printReferences(engine: Engine, { query: name, limit, json }: Invocation): Promise<boolean> {
  const references = (await findReferences(engine, { name, includeDeclarations: true })).slice(0, limit);
  if (json) console.log(JSON.stringify(references.map((reference) => locationOf(reference, name))));
  let [address, lines]: [string, string[]] = ['', []];
  for (const { file, line, column } of json ? [] : references) {
    if (file.address !== address) {
      const source = engine.workspace.contents.textOf(file.address);
      [address, lines] = [file.address, source === undefined ? [] : splitLines(source)];
    }
    const text = (lines[line] ?? name).slice(Math.max(0, column - MOST_CONTEXT), column + name.length + MOST_CONTEXT);
    console.log(printable(`${shortPath(address)}:${line + 1}:${column + 1}: ${text.replaceAll('\t', ' ').trim()}`));
  }
  return references.length > 0;
}
