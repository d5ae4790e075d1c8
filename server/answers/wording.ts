import { SymbolKind } from 'vscode-languageserver-types';
import type { SearchItem } from '../../shared/protocol';

const MOST_CAUSES = 5;
const KIND_NAMES = new Map(Object.entries(SymbolKind).map(([name, kind]) => [kind, name.toLowerCase()])).set(
  SymbolKind.TypeParameter,
  'type',
);
/** What a terminal acts on, breaks a line at, or reorders text by. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

export type DescribedSymbol = Pick<SearchItem, 'name' | 'kind' | 'containerName' | 'isNearMatch'> & {
  uses?: number;
  isGuess?: boolean;
};

/** As `total (method in Cart, 2 uses)`. */
export function describeSymbol(
  { name, kind, containerName, uses = 0, isNearMatch, isGuess }: DescribedSymbol,
  ...more: string[]
): string {
  const what = containerName ? `${kindName(kind)} in ${containerName}` : kindName(kind);
  const details = [what, uses > 0 && count(uses, 'use'), isNearMatch && 'near match', isGuess && 'a guess', ...more];
  return `${name} (${details.filter(Boolean).join(', ')})`.trimStart();
}

export function qualifiedName({ name, containerName }: DescribedSymbol): string {
  return containerName ? `${containerName}.${name}` : name;
}

export function kindName(kind: SymbolKind): string {
  return KIND_NAMES.get(kind) ?? 'symbol';
}

export function describeEmptyAnswer(causes: readonly string[]): string {
  const more = causes.length > MOST_CAUSES ? ['and more: see hot-symbols stats'] : [];
  return section('no matching symbols. Not indexed:', [...causes.slice(0, MOST_CAUSES), ...more]).join('\n');
}

/** A heading and its indented lines, or nothing if there are none. */
export function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)].map((line) => printable(line)) : [];
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** A name, a path or a line of source may hold anything. All that is unprintable becomes a code, but for `kept`. */
export function printable(text: string, kept = ''): string {
  return text.replace(UNPRINTABLE, (unit) =>
    kept.includes(unit) ? unit : unit <= '\xff' ? `\\x${hexOf(unit, 2)}` : `\\u${hexOf(unit, 4)}`,
  );
}

export function printableLines(text: string): string {
  return printable(text, '\n');
}

/** It parses to the same value. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(UNPRINTABLE, (unit) => `\\u${hexOf(unit, 4)}`);
}

function hexOf(unit: string, digits: number): string {
  return unit.charCodeAt(0).toString(16).padStart(digits, '0');
}
