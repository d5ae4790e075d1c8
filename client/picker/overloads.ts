import type { SearchItem, SymbolReference } from '../../shared/protocol';

/** The parameters that tell overloads apart. They are read from the files, so they come a little after the rows. */
export class Overloads {
  /** By place. An entry is empty while its answer is awaited. */
  private readonly parameters = new Map<string, string>();

  constructor(private readonly ask: (symbols: SymbolReference[]) => Promise<string[] | undefined>) {}

  parametersOf(item: SearchItem): string {
    return this.parameters.get(placeOf(item)) ?? '';
  }

  /** Asks about the items that share their name, container and file with another. Says whether anything new is known. */
  async learn(items: readonly SearchItem[]): Promise<boolean> {
    const counts = new Map<string, number>();
    for (const item of items) counts.set(groupOf(item), (counts.get(groupOf(item)) ?? 0) + 1);
    const wanted = items.filter((item) => counts.get(groupOf(item)) !== 1 && !this.parameters.has(placeOf(item)));
    if (wanted.length === 0) return false;
    for (const item of wanted) this.parameters.set(placeOf(item), '');
    const answers = (await this.ask(wanted.map(({ name, location }) => ({ name, location })))) ?? [];
    answers.forEach((text, i) => this.parameters.set(placeOf(wanted[i]), text));
    return answers.some((text) => text !== '');
  }
}

function groupOf({ name, containerName, location }: SearchItem): string {
  return JSON.stringify([location.uri, containerName, name]);
}

function placeOf({ location }: SearchItem): string {
  return JSON.stringify([location.uri, location.range.start]);
}
