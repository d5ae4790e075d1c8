import type { Location } from 'vscode-languageserver-types';
import { splitLines } from '../../shared/lines';
import type { SearchItem } from '../../shared/protocol';
import { addressOfUri, type Engine } from '../engine';
import type { Row } from './answer';
import { describeSymbol, kindName, printable, type DescribedSymbol } from './wording';

/** Of a longer line, this much is shown on each side of the name. */
const MOST_CONTEXT = 120;

export type PlacedSymbol = DescribedSymbol & Pick<SearchItem, 'location' | 'reasons'>;

/** Writes the rows of one answer. Lines and columns count from 1. */
export class RowWriter {
  private lastFile: { uri: string; lines: string[] } | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly showPath: (address: string) => string,
  ) {}

  /** `path:line:column: name (…)`, and the terms of its score if it has them. */
  symbol(symbol: PlacedSymbol, ...details: string[]): Row {
    const { location, kind, reasons = [] } = symbol;
    const terms = reasons.map(({ label, points }) => `${points.toFixed(2).padStart(10)}  ${label}`);
    const lines = [`${this.placeOf(location)}: ${describeSymbol(symbol, ...details)}`, ...terms];
    return {
      text: lines.map((line) => printable(line)).join('\n'),
      data: () => ({ ...symbol, kindName: kindName(kind), text: this.excerptAt(location) }),
    };
  }

  /** `path:line:column: text`, with `labels` in brackets before the text. */
  reference(location: Location, labels: string[] = [], more: object = {}): Row {
    const text = this.excerptAt(location);
    const lead = labels.length > 0 ? `(${labels.join(', ')}) ` : '';
    const { uri, range } = location;
    return {
      text: printable(`${this.placeOf(location)}: ${lead}${text}`),
      data: () => ({ uri, range, text, ...more }),
    };
  }

  linesOf(uri: string): string[] {
    if (this.lastFile?.uri !== uri) this.lastFile = { uri, lines: splitLines(this.engine.textOf(uri) ?? '') };
    return this.lastFile.lines;
  }

  private placeOf({ uri, range: { start } }: Location): string {
    return `${this.showPath(addressOfUri(uri))}:${start.line + 1}:${start.character + 1}`;
  }

  private excerptAt({ uri, range: { start, end } }: Location): string {
    const line = this.linesOf(uri)[start.line] ?? '';
    const excerpt = line.slice(Math.max(0, start.character - MOST_CONTEXT), end.character + MOST_CONTEXT);
    return excerpt.replaceAll('\t', ' ').trim();
  }
}
