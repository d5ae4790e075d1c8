// What the picker's list looks like.
import { type QuickInputButton, type QuickPickItem, SymbolKind, ThemeIcon } from 'vscode';
import type { RankReason, SearchItem } from '../../shared/protocol';
import { counted, literal } from '../text';

export interface Row extends QuickPickItem {
  symbol?: SearchItem;
  /** What accepting the row does, if it is not a symbol. */
  command?: [id: string, ...args: unknown[]];
}

export const OPEN_TO_SIDE: QuickInputButton = {
  iconPath: new ThemeIcon('split-horizontal'),
  tooltip: 'Open to the Side',
};
export const FORGET: QuickInputButton = { iconPath: new ThemeIcon('close'), tooltip: 'Forget This Symbol' };

export function symbolRow(symbol: SearchItem): Row {
  const { name, kind, containerName, path, location, uses, reasons } = symbol;
  const place = literal([containerName, `${path}:${location.range.start.line + 1}`].filter(Boolean).join(' · '));
  return {
    symbol,
    iconPath: kindIcon(kind),
    label: literal(name),
    description: uses > 0 ? `$(flame) ${counted(uses, 'use')} · ${place}` : place,
    detail: reasons && explain(reasons),
    buttons: uses > 0 ? [FORGET, OPEN_TO_SIDE] : [OPEN_TO_SIDE],
  };
}

export function noticeRow(icon: string, text: string, command?: Row['command']): Row {
  return { iconPath: new ThemeIcon(icon), label: literal(text), command };
}

export function builtInSearchRow(query: string): Row {
  const row = noticeRow('search', 'Use the built-in symbol search', ['workbench.action.quickOpen', `#${query}`]);
  return { ...row, description: literal(query) };
}

/** VS Code sorts rows by how well their labels match. With nothing in the labels, it has nothing to sort by. */
export function withoutLabel(row: Row): Row {
  return { ...row, label: '', description: [row.label, row.description].filter(Boolean).join(' · ') };
}

export function isSameSymbol(a?: SearchItem, b?: SearchItem): boolean {
  const key = ({ name, location }: SearchItem): string => JSON.stringify([name, location.uri, location.range.start]);
  return a !== undefined && b !== undefined && key(a) === key(b);
}

function kindIcon(protocolKind: number): ThemeIcon {
  // The protocol counts kinds from 1 and the editor from 0. The icon of `EnumMember` is `symbol-enum-member`.
  const name = SymbolKind[protocolKind - 1] ?? 'Misc';
  return new ThemeIcon(`symbol${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`);
}

function explain(reasons: RankReason[]): string {
  const round = (points: number): number => Number(points.toFixed(1));
  const total = reasons.reduce((sum, { points }) => sum + points, 0);
  const terms = reasons.map(({ label, points }) => `${label} ${round(points) < 0 ? '' : '+'}${round(points)}`);
  return literal(`Score ${round(total)}: ${terms.join(', ')}`);
}
