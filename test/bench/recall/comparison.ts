import type { Declaration } from '../../../server/extract/declaration';
import { Kind } from '../../../server/extract/kind';
import type { SourceFile } from './corpora';

/** A declaration according to another tool. */
export interface Reference {
  name: string;
  line: number;
  kind: string;
  /** The innermost container's name; absent where a repeat of the name must be found on its own line. */
  container?: string;
  /** Why it is no non-local declaration, going by its kind and scope. */
  exclusion?: string;
  /** Why it is none, going by the source, although the tool says that it is. Our own answer plays no part in this. */
  objection?: string;
}

export interface Difference {
  file: SourceFile;
  name: string;
  line: number;
  kind: string;
}

export interface Tally {
  found: number;
  total: number;
}

export const ANY_CONTAINER = '*';

const KIND_NAMES = new Map<number, string>(Object.entries(Kind).map(([name, kind]) => [kind, name]));

/** Tallies, file by file, how our declarations and another tool's agree. */
export class Comparison {
  /** Of the references without an exclusion. */
  readonly claimed: Tally = { found: 0, total: 0 };
  /** Of those without an objection either. */
  readonly confirmed: Tally = { found: 0, total: 0 };
  /** How many were found on another line, as we list overloads and repeated assignments once in their container. */
  merged = 0;
  readonly missed: Difference[] = [];
  readonly extra: Difference[] = [];
  /** Here a difference's kind is the reason. */
  readonly excluded: Difference[] = [];
  readonly objectedTo: Difference[] = [];

  add(file: SourceFile, ours: Declaration[], theirs: Reference[]): void {
    const ourPlaces = new Set(ours.map(placeOf));
    const ourMembers = new Set(
      ours.flatMap(({ name, container }) => [`${name} ${container.split('.').at(-1)}`, `${name} ${ANY_CONTAINER}`]),
    );
    for (const reference of theirs) {
      const { name, line, kind, container, exclusion, objection } = reference;
      if (exclusion !== undefined) {
        this.excluded.push({ file, name, line, kind: exclusion });
        continue;
      }
      const isOnItsLine = ourPlaces.has(placeOf(reference));
      const isFound = isOnItsLine || (container !== undefined && ourMembers.has(`${name} ${container}`));
      for (const tally of objection === undefined ? [this.claimed, this.confirmed] : [this.claimed]) {
        tally.total++;
        tally.found += Number(isFound);
      }
      if (objection !== undefined) this.objectedTo.push({ file, name, line, kind: objection });
      else if (!isFound) this.missed.push({ file, name, line, kind });
      else if (!isOnItsLine) this.merged++;
    }
    const theirPlaces = new Set(theirs.map(placeOf));
    for (const declaration of ours) {
      if (!theirPlaces.has(placeOf(declaration)))
        this.extra.push({ file, ...declaration, kind: KIND_NAMES.get(declaration.kind) ?? '' });
    }
  }
}

/** An even sample of the differences, each with its line of source, after a count by kind. */
export function describeSample(title: string, differences: Difference[], size: number): string {
  const stride = Math.ceil(differences.length / size);
  const rows = differences
    .filter((_, index) => index % stride === 0)
    .map(({ file, name, line, kind }) => {
      const lines = file.text.split(/\r\n?|\n/);
      const source = lines[line]?.trim().slice(0, 110);
      return `  ${file.path.replace(/.*hot-symbols-corpus./, '')}:${line + 1} ${kind} ${name} | ${source}`;
    });
  return [`${title}: ${countByKind(differences)}`, ...rows].join('\n');
}

export function countByKind(differences: Difference[]): string {
  const counts = new Map<string, number>();
  for (const { kind } of differences) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return [...counts]
    .sort(([, left], [, right]) => right - left)
    .map(([kind, count]) => `${count.toLocaleString('en')} ${kind}`)
    .join(', ');
}

/** Tools differ on sigils, on spaces in the names of operators, and on the marks at the end of Ruby's names. */
function placeOf({ name, line }: { name: string; line: number }): string {
  return `${line} ${name.replace(/^[$@]+|\s+|(?<=\w)(?<!operator)[?!=]$/g, '')}`;
}
