// Some providers give a symbol's position only when VS Code's own list asks for it, which no extension can do.
import { setTimeout as pause } from 'node:timers/promises';
import { type DocumentSymbol, type Position, type TextDocument, Uri, workspace } from 'vscode';
import type { SearchItem } from '../../shared/protocol';
import { offsetOfName } from '../uses/identifiers';
import { outlineOf } from './other-providers';

const OUTLINE_PATIENCE_MS = 2000;
const COMMENT_OR_IMPORT = /^\s*(\/\/|\/\*|\*|#|--|import\b)/;

/** Such a symbol stands at the start of its file. */
export function lacksPosition({ isForeign, location }: SearchItem): boolean {
  return isForeign === true && location.range.start.line === 0 && location.range.start.character === 0;
}

/** The item, at the position that its file's outline gives, or else where its name first stands in the code. */
export async function withPosition(item: SearchItem): Promise<SearchItem> {
  if (!lacksPosition(item)) return item;
  const document = await workspace.openTextDocument(Uri.parse(item.location.uri));
  if (document.lineAt(0).text.includes(item.name) && item.location.range.end.line > 0) return item;
  const outline = await Promise.race([outlineOf(document.uri), pause(OUTLINE_PATIENCE_MS, [])]);
  const outlined = outlinedAs(item, outline);
  const found = outlined?.selectionRange.start ?? firstInCode(document, item.name);
  if (!found) return item;
  const start = { line: found.line, character: found.character };
  const end = { ...start, line: outlined?.range.end.line ?? start.line };
  return { ...item, location: { ...item.location, range: { start, end } } };
}

/** Of several with the name, the one in the item's container, or else the outermost. */
function outlinedAs({ name, containerName }: SearchItem, outline: DocumentSymbol[]): DocumentSymbol | undefined {
  const all = outline.map((symbol) => ({ symbol, container: '' }));
  for (const { symbol: outer } of all) all.push(...outer.children.map((symbol) => ({ symbol, container: outer.name })));
  const bare = (label: string): string => label.replace(/^#+ +|(?<=.)[(<].*/g, '');
  const named = all.filter(({ symbol }) => bare(symbol.name) === name);
  return (named.find(({ container }) => bare(container) === containerName?.split('.').at(-1)) ?? named.at(0))?.symbol;
}

function firstInCode(document: TextDocument, name: string): Position | undefined {
  for (let line = 0; line < document.lineCount; line++) {
    const { text, range } = document.lineAt(line);
    const character = COMMENT_OR_IMPORT.test(text) ? undefined : offsetOfName(name, text);
    if (character !== undefined) return range.start.with({ character });
  }
  return undefined;
}
