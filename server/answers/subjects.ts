// Which declaration a question is about. It is given as a name, with any qualifier and filters, or as a place.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position } from 'vscode-languageserver-types';
import { InputError } from '../../shared/errors';
import type { SearchItem, SearchParams, SearchResult } from '../../shared/protocol';
import { describeLeftOut, faultInQuery, subjectOfQuery, type Engine } from '../engine';
import { openPlace, parsePlace, type Folders, type WrittenPlace } from './places';
import type { RowWriter } from './rows';
import { describeEmptyAnswer, printable, section } from './wording';

const MOST_CHOICES = 20;
const MOST_SUGGESTIONS = 5;

export interface Site {
  document: TextDocument;
  position: Position;
}

export interface Sites {
  sites: Site[];
  notes: string[];
}

export interface Subject {
  /** One declaration, or its overloads. None if there is none; `notes` then say why. */
  items: SearchItem[];
  notes: string[];
}

export class Subjects {
  constructor(
    private readonly engine: Engine,
    private readonly folders: Folders,
    private readonly writer: RowWriter,
  ) {}

  /** Several unrelated declarations are an error that lists them. */
  async declarations(query: string): Promise<Subject> {
    const place = placeIn(query);
    const subject = place ? await this.at(place) : this.named(query);
    const choices = choicesAmong(subject.items);
    if (choices.length < 2) return subject;
    const heading = `"${subjectOfQuery(query).text}" may mean ${choices.length} declarations. Give a qualifier or a place:`;
    throw new InputError(this.listChoices(heading, choices));
  }

  /** The name of each overload of the query's declaration. */
  async sitesOfDeclarations(query: string): Promise<Sites> {
    const { items, notes } = await this.declarations(query);
    const document = items.length > 0 ? this.engine.documentAt(items[0].location.uri) : undefined;
    return {
      sites: document ? items.map(({ location }) => ({ document, position: location.range.start })) : [],
      notes,
    };
  }

  /** A full place is asked about as it is, since a library's name has references too. */
  async sitesForReferences(query: string): Promise<Sites> {
    const place = placeIn(query);
    if (place?.character === undefined) return this.sitesOfDeclarations(query);
    const site = { document: this.open(place), position: { line: place.line, character: place.character } };
    const { items, isGuess } = await this.definitionAt(site);
    const heading = 'what the name there refers to is a guess, so this covers all of:';
    return { sites: [site], notes: isGuess ? [this.listChoices(heading, items)] : [] };
  }

  /** What the name at a place refers to. A line without a column stands for its declaration. */
  async at(place: WrittenPlace): Promise<Subject & { isGuess?: boolean }> {
    const { line, character } = place;
    const document = this.open(place);
    const declared = this.engine.declarationAt(document.uri, place);
    if (declared) return { items: [declared], notes: [] };
    if (character === undefined) return { items: [], notes: [`line ${line + 1} is in no declaration`] };
    return this.definitionAt({ document, position: { line, character } });
  }

  async definitionAt({ document, position }: Site): Promise<Subject & { isGuess: boolean }> {
    const { certainty, items } = await this.engine.definition(document, position);
    if (items.length === 0) {
      const note = "nothing in the project declares what is there: it is a library's name, a built-in, or no name";
      return { items, notes: [note], isGuess: false };
    }
    const isGuess = certainty === 'guess';
    return {
      items,
      notes: isGuess ? ['a guess by name, likeliest first: the code does not show what it refers to'] : [],
      isGuess,
    };
  }

  search(params: SearchParams): Pick<SearchResult, 'items' | 'notIndexed'> {
    if (!this.folders.readsIndexedOnly) return this.engine.search(params);
    const { items } = this.engine.search(params, { explainsEmpty: false });
    if (items.length > 0) return { items };
    const { leftOut, skipped } = this.engine.inspector.stats();
    const causes = describeLeftOut({ ...leftOut, byRule: [], links: [] }, skipped.length);
    return { items, notIndexed: causes.length > 0 ? causes : undefined };
  }

  listChoices(heading: string, choices: readonly SearchItem[]): string {
    const rows = choices.slice(0, MOST_CHOICES).map((item) => this.writer.symbol(item).text);
    const more = choices.length > MOST_CHOICES ? [`and ${choices.length - MOST_CHOICES} more`] : [];
    return section(heading, [...rows, ...more]).join('\n');
  }

  open(place: WrittenPlace): TextDocument {
    return openPlace(this.engine, this.folders, place);
  }

  private named(query: string): Subject {
    const items = this.engine.declarationsMeantBy(query);
    if (items.length > 0) return { items, notes: [] };
    const { items: nearest, notIndexed } = this.search({ query, limit: MOST_SUGGESTIONS });
    const miss = `no declaration is named "${subjectOfQuery(query).text}"`;
    if (nearest.length > 0) return { items, notes: [this.listChoices(`${miss}. The nearest are:`, nearest)] };
    return { items, notes: [printable(miss), ...(notIndexed ? [describeEmptyAnswer(notIndexed)] : [])] };
  }
}

/** One for each set of overloads, which share a file and a container. */
export function choicesAmong(items: readonly SearchItem[]): SearchItem[] {
  const firstOfEach = new Map<string, SearchItem>();
  for (const item of items) {
    const key = JSON.stringify([item.location.uri, item.containerName, item.name]);
    if (!firstOfEach.has(key)) firstOfEach.set(key, item);
  }
  return [...firstOfEach.values()];
}

/** The place that a query gives, or nothing if it gives a name. It must give one of them. */
export function placeIn(query: string): WrittenPlace | undefined {
  const { text } = subjectOfQuery(query);
  if (text === '') throw new InputError('the query has no name and no place');
  const place = parsePlace(text);
  const fault = place ? undefined : faultInQuery(query);
  if (fault) throw new InputError(fault);
  return place;
}
