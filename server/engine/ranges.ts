import type { Range } from 'vscode-languageserver-types';
import type { Occurrence } from '../extract/extractor';

/** The range that a name covers where it occurs. */
export function rangeOf({ line, column, length }: Occurrence, name: string): Range {
  return { start: { line, character: column }, end: { line, character: column + (length ?? name.length) } };
}
