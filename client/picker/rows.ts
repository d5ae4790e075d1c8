// What the picker's list looks like.
import { type QuickInputButton, type QuickPickItem, SymbolKind, ThemeIcon } from 'vscode';
import type { RankReason, SearchItem } from '../../shared/protocol';
import { lacksPosition } from '../foreign/find-position';
import { counted, literal } from '../text';

export interface Row extends QuickPickItem {
  symbol?: SearchItem;
  /** What accepting the row does, if it is not a symbol. */
  command?: [id: string, ...args: unknown[]];
}

const OPEN_TO_SIDE: QuickInputButton = {
  iconPath: new ThemeIcon('split-horizontal'),
  tooltip: 'Open to the Side',
};
export const FORGET: QuickInputButton = { iconPath: new ThemeIcon('close'), tooltip: 'Forget This Symbol' };

/** `parameters` lead the description, where they follow the name but take no highlights. */
export function symbolRow(symbol: SearchItem, parameters = ''): Row {
  const { name, kind, containerName, path, location, uses, reasons, isNearMatch, isForeign } = symbol;
  const line = isWholeFile(symbol) || lacksPosition(symbol) ? '' : `:${location.range.start.line + 1}`;
  const where = literal([containerName, path + line].filter(Boolean).join(' · '));
  const place = isForeign ? `$(extensions) ${where}` : where;
  return {
    symbol,
    label: labelled(kindIcon(kind), name),
    description: [
      literal(parameters),
      isNearMatch && 'near match',
      uses > 0 && `$(flame) ${counted(uses, 'use')}`,
      place,
    ]
      .filter(Boolean)
      .join(' · '),
    detail: reasons && explain(reasons),
    buttons: uses > 0 ? [FORGET, OPEN_TO_SIDE] : [OPEN_TO_SIDE],
  };
}

/** A file that was named without a line. */
export function isWholeFile({ isFile, location }: SearchItem): boolean {
  return isFile === true && location.range.start.line === 0;
}

export function noticeRow(icon: string, text: string, command?: Row['command']): Row {
  return { label: labelled(icon, text), command };
}

export function builtInSearchRow(query: string): Row {
  const row = noticeRow('search', 'Use the built-in symbol search', ['workbench.action.quickOpen', `#${query}`]);
  return { ...row, description: literal(query) };
}

export function findInFilesRow(text: string): Row {
  const search = { query: text, triggerSearch: true, isRegex: false, matchWholeWord: false, isCaseSensitive: false };
  const row = noticeRow('search-fuzzy', 'Find in Files', ['workbench.action.findInFiles', search]);
  return { ...row, description: literal(text) };
}

/** VS Code sorts rows by how well their labels match. With only icons in the labels, it has nothing to sort by. */
export function withIconOnlyLabel(row: Row): Row {
  const [icon] = row.label.split(' ', 1);
  const text = row.label.slice(icon.length + 1);
  return { ...row, label: icon, description: [text, row.description].filter(Boolean).join(' · ') };
}

export function isSameRow(a: Row, b: Row): boolean {
  const key = ({ symbol, label, description }: Row): string =>
    JSON.stringify(symbol ? [symbol.name, symbol.location.uri, symbol.location.range.start] : [label, description]);
  return key(a) === key(b);
}

function labelled(icon: string, text: string): string {
  return `$(${icon}) ${literal(text)}`;
}

function kindIcon(protocolKind: number): string {
  // The protocol counts kinds from 1 and the editor from 0. The icon of `EnumMember` is `symbol-enum-member`.
  const name = SymbolKind[protocolKind - 1] ?? 'Misc';
  return `symbol${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

function explain(reasons: RankReason[]): string {
  const round = (points: number): number => Number(points.toFixed(1));
  const total = reasons.reduce((sum, { points }) => sum + points, 0);
  // A narrow picker cuts the line short, so the terms that matter most come first.
  const terms = reasons
    .toSorted((a, b) => Math.abs(b.points) - Math.abs(a.points))
    .map(({ label, points }) => `${label} ${round(points) < 0 ? '' : '+'}${round(points)}`);
  return literal(`Score ${round(total)}: ${terms.join(', ')}`);
}
