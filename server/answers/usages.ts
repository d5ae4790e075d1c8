import type { Location } from 'vscode-languageserver-types';
import { InputError } from '../../shared/errors';
import type { SearchItem } from '../../shared/protocol';
import { subjectOfQuery, type Engine } from '../engine';
import type { Answer, Row } from './answer';
import type { Limit } from './limit';
import type { RowWriter } from './rows';
import { choicesAmong, placeIn, type Site, type Sites, type Subjects } from './subjects';
import { qualifiedName } from './wording';

const OPTIONS = { includeDeclarations: true };
const ABOUT_GUESSES = 'a row that is marked as a guess has the name, but the code does not show what it refers to';

interface Usage {
  location: Location;
  caller?: SearchItem;
}

/** Where a symbol is used. A query's `in:` and `-in:` choose among those places, not among the declarations. */
export class Usages {
  constructor(
    private readonly engine: Engine,
    private readonly subjects: Subjects,
    private readonly writer: RowWriter,
    private readonly limit: Limit,
  ) {}

  /** A bare name is matched by name. With `prefersResolved`, it is resolved if only one declaration has it. */
  async references(query: string, { prefersResolved = false } = {}): Promise<Answer> {
    const { text, anywhere, isBare } = subjectOfQuery(query);
    const place = placeIn(query);
    const choices = place
      ? []
      : choicesAmong(this.engine.declarationsMeantBy(text).filter(({ name }) => name === text));
    // A shell function may be called `log::info`.
    const isName = !place && (isBare || (choices.length > 0 && text === anywhere));
    if (isName && !(prefersResolved && choices.length === 1)) return this.referencesByName(query, choices);
    const sites = await this.subjects.sitesForReferences(anywhere);
    const { kept, notes } = await this.gather(query, sites, 'reference', async ({ document, position }) =>
      ((await this.engine.referencesAt(document, position, OPTIONS)) ?? []).map((location) => ({ location })),
    );
    return this.withGuessesMarked(kept, notes);
  }

  async callers(query: string): Promise<Answer> {
    const sites = await this.subjects.sitesOfDeclarations(subjectOfQuery(query).anywhere);
    const { kept, notes } = await this.gather(query, sites, 'call', async ({ document, position }) =>
      (await this.engine.callers(document, position)).flatMap(({ item: caller, ranges }) =>
        ranges.map((range) => ({ location: { uri: caller.location.uri, range }, caller })),
      ),
    );
    return this.withGuessesMarked(kept, notes);
  }

  async implementations(query: string): Promise<Answer> {
    const sites = await this.subjects.sitesOfDeclarations(subjectOfQuery(query).anywhere);
    const { kept, notes } = await this.gather(query, sites, 'implementation', ({ document, position }) =>
      this.engine.implementations(document, position),
    );
    return { rows: kept.map((item) => this.writer.symbol(item)), notes };
  }

  private async referencesByName(query: string, choices: SearchItem[]): Promise<Answer> {
    const { text } = subjectOfQuery(query);
    if (/\s/.test(text) && choices.length === 0) throw new InputError(`"${text}" is neither one name nor a place`);
    const passes = this.engine.pathFilterOf(query);
    const found = (await this.engine.referencesTo(text, OPTIONS)).filter(({ uri }) => passes(uri));
    const { kept, notes } = this.limit.cut(found, 'reference');
    const hint =
      choices.length > 1
        ? this.subjects.listChoices('matched by name alone. To tell these apart, give a qualifier or a place:', choices)
        : 'matched by name alone, as nothing in the project declares it';
    const hints = kept.length > 0 && choices.length !== 1 ? [hint] : [];
    return { rows: kept.map((location) => this.writer.reference(location)), notes, hints };
  }

  /** Asks at each site. Gives each place that passes the query's filters once, by file and position, up to the limit. */
  private async gather<Found extends Usage>(
    query: string,
    { sites, notes }: Sites,
    noun: string,
    ask: (site: Site) => Promise<Found[]>,
  ): Promise<{ kept: Found[]; notes: string[] }> {
    const passes = this.engine.pathFilterOf(query);
    const found = (await Promise.all(sites.map(ask))).flat().filter(({ location }) => passes(location.uri));
    const distinct = found.sort(comparePlaces).filter((one, i) => i === 0 || comparePlaces(found[i - 1], one) !== 0);
    const cut = this.limit.cut(distinct, noun);
    return { kept: cut.kept, notes: [...notes, ...cut.notes] };
  }

  /** The engine keeps a name that it cannot tell from the subject, and a definition there is then a guess. */
  private async withGuessesMarked(usages: readonly Usage[], notes: string[]): Promise<Answer> {
    const rows: Row[] = [];
    let [document, hasGuess] = [undefined as Site['document'] | undefined, false];
    for (const { location, caller } of usages) {
      if (document?.uri !== location.uri) document = this.engine.documentAt(location.uri);
      const definition = document && (await this.engine.definition(document, location.range.start));
      const isGuess = definition?.certainty === 'guess';
      const labels = [...(caller ? [`in ${qualifiedName(caller)}`] : []), ...(isGuess ? ['a guess'] : [])];
      rows.push(this.writer.reference(location, labels, { caller, ...(isGuess && { isGuess }) }));
      hasGuess ||= isGuess;
    }
    return { rows, notes, hints: hasGuess ? [ABOUT_GUESSES] : [] };
  }
}

function comparePlaces({ location: a }: Usage, { location: b }: Usage): number {
  if (a.uri !== b.uri) return a.uri < b.uri ? -1 : 1;
  return a.range.start.line - b.range.start.line || a.range.start.character - b.range.start.character;
}
