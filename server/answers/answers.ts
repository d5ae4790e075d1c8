import { InputError } from '../../shared/errors';
import type { SearchItem, SearchParams } from '../../shared/protocol';
import { faultInQuery, type Engine, type OutlineEntry } from '../engine';
import type { Answer, Row } from './answer';
import { Limit } from './limit';
import { openFile, parsePlace, type Folders, type WrittenPlace } from './places';
import { RowWriter } from './rows';
import { Subjects } from './subjects';
import { Usages } from './usages';
import { describeEmptyAnswer, printable } from './wording';

export interface AnswerOptions extends Folders {
  showPath: (address: string) => string;
  /** The most rows, or for a declaration's source the most lines. */
  limit: number;
  /** What the asker calls the limit, as `--limit`. */
  limitName: string;
}

/** Answers one question in rows of text. Only `use` changes anything. */
export class Answers {
  readonly usages: Usages;
  private readonly writer: RowWriter;
  private readonly subjects: Subjects;
  private readonly limit: Limit;

  constructor(
    private readonly engine: Engine,
    private readonly options: AnswerOptions,
  ) {
    this.writer = new RowWriter(engine, options.showPath);
    this.subjects = new Subjects(engine, options, this.writer);
    this.limit = new Limit(options.limit, options.limitName);
    this.usages = new Usages(engine, this.subjects, this.writer, this.limit);
  }

  search(params: Pick<SearchParams, 'query' | 'exact' | 'explain'>): Answer {
    const fault = faultInQuery(params.query);
    if (fault) throw new InputError(fault);
    const { items, notIndexed } = this.subjects.search({ ...params, limit: this.limit.most + 1 });
    const { kept, notes } = this.limit.cut(items, 'symbol', { isWhole: false });
    return { rows: this.rowsOf(kept), notes: notIndexed ? [describeEmptyAnswer(notIndexed)] : notes };
  }

  mostUsed(): Answer {
    const { kept, notes } = this.limit.cut(
      this.engine.usedItems().sort((a, b) => b.uses - a.uses),
      'symbol',
    );
    return { rows: this.rowsOf(kept), notes };
  }

  async definition(text: string): Promise<Answer> {
    const { character, ...place } = placeFrom(text);
    if (character === undefined) throw new InputError(`"${text}" has no column. Give FILE:LINE:COLUMN`);
    const site = { document: this.subjects.open(place), position: { line: place.line, character } };
    const { items, notes, isGuess } = await this.subjects.definitionAt(site);
    const cut = this.limit.cut(items, 'declaration');
    const rowOf = (item: SearchItem): Row => this.writer.symbol(isGuess ? { ...item, isGuess } : item);
    return { rows: cut.kept.map(rowOf), notes: [...notes, ...cut.notes] };
  }

  async outline(path: string): Promise<Answer> {
    const document = openFile(this.engine, this.options, path);
    const { kept, notes } = this.limit.cut(await this.engine.outline(document), 'declaration');
    const rowOf = ({ name, kind, container, nameRange, range }: OutlineEntry): Row => {
      const location = { uri: document.uri, range: nameRange };
      const symbol = { name, kind, containerName: container || undefined, location, extent: range };
      return this.writer.symbol(symbol, describeLines(range.start.line, range.end.line));
    };
    return { rows: kept.map(rowOf), notes };
  }

  /** A declaration's row, and then its lines. The limit counts the lines of all its overloads together. */
  async source(query: string): Promise<Answer> {
    const { items, notes } = await this.subjects.declarations(query);
    const document = items.length > 0 ? this.engine.documentAt(items[0].location.uri) : undefined;
    const outline = document ? await this.engine.outline(document) : [];
    const declarations = items
      .map((item) => ({ item, ...this.linesOf(item, outline) }))
      .sort((a, b) => a.first - b.first);
    const cut = this.limit.cut(
      declarations.flatMap(({ lines }) => lines),
      'line',
    );
    const rows = declarations.flatMap(({ item, first, lines }) => {
      const shown = cut.kept.splice(0, lines.length);
      const head = this.writer.symbol(item, describeLines(first, first + lines.length - 1));
      const source = shown.join('\n');
      const row = { text: `${head.text}\n${printable(source, '\n\t')}`, data: () => ({ ...head.data(), source }) };
      return shown.length > 0 ? [row] : [];
    });
    return { rows, notes: [...notes, ...cut.notes] };
  }

  /** Counts a use of the declaration at a place, or of the one that the name there is certain to mean. */
  async use(text: string, query: string | undefined): Promise<Answer> {
    const { items, notes, isGuess } = await this.subjects.at(placeFrom(text));
    if (items.length === 0) return { rows: [], notes };
    if (isGuess || items.length > 1)
      return {
        rows: [],
        notes: [this.subjects.listChoices('nothing was learned, as the name there may mean:', items)],
      };
    const { name, location } = items[0];
    // A local must not be taken for a listed namesake in its file.
    const isListed = this.engine.declarationAt(location.uri, location.range.start)?.name === name;
    const counted = isListed ? this.engine.useIfIndexed({ name, location, query }) : undefined;
    if (counted) return { rows: this.rowsOf([counted.item]), notes };
    return { rows: [], notes: ['nothing was learned, as search does not list what is there'] };
  }

  private rowsOf(items: SearchItem[]): Row[] {
    return items.map((item) => this.writer.symbol(item));
  }

  /** What is not in the outline has only its own line, as a local, or is a whole file, as a module. */
  private linesOf({ name, location }: SearchItem, outline: OutlineEntry[]): { first: number; lines: string[] } {
    const all = this.writer.linesOf(location.uri);
    if (name === '') return { first: 0, lines: all };
    const { line, character } = location.range.start;
    const entry = outline.find(({ nameRange: { start } }) => start.line === line && start.character === character);
    const { start, end } = entry?.range ?? location.range;
    return { first: start.line, lines: all.slice(start.line, end.line + 1) };
  }
}

function placeFrom(text: string): WrittenPlace {
  const place = parsePlace(text);
  if (!place) throw new InputError(`"${text}" is not a place. Give FILE:LINE:COLUMN`);
  return place;
}

function describeLines(first: number, last: number): string {
  return first === last ? '' : `lines ${first + 1}-${last + 1}`;
}
