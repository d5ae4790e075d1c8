// The kind and place of each learned foreign symbol, which the use log has no fields for. Each has a file of its own,
// written by rename, so windows need no lock. Losing one loses no history: the symbol is back once its provider names it.
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { idText, type RecordId } from '../history/events';

const Count = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 31 - 1));
const PositionSchema = v.object({
  path: v.string(),
  container: v.string(),
  name: v.pipe(v.string(), v.nonEmpty()),
  kind: v.pipe(Count, v.minValue(1), v.maxValue(26)),
  line: Count,
  character: Count,
  linesBelow: v.optional(Count),
  mark: v.nullable(v.number()),
});

export type StoredPosition = v.InferOutput<typeof PositionSchema>;

/** It never throws: the history beside it warns of a failing disk. */
export class PositionStore {
  private readonly folder: string;

  constructor(historyFolder: string) {
    this.folder = join(historyFolder, 'foreign');
  }

  ids(): string[] {
    const names = attempt(() => readdirSync(this.folder)) ?? [];
    return names.filter((name) => name.endsWith('.json')).map((name) => name.slice(0, -'.json'.length));
  }

  read(id: string): StoredPosition | undefined {
    return attempt(() => v.parse(PositionSchema, JSON.parse(readFileSync(this.pathOf(id), 'utf8'))));
  }

  write(place: StoredPosition): void {
    const draft = join(this.folder, `draft-${randomUUID()}`);
    attempt(() => {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(draft, JSON.stringify(place));
      renameSync(draft, this.pathOf(positionIdOf(place)));
    });
    attempt(() => rmSync(draft, { force: true }));
  }

  remove(id: string): void {
    attempt(() => rmSync(this.pathOf(id), { force: true }));
  }

  clear(): void {
    attempt(() => rmSync(this.folder, { recursive: true, force: true }));
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.json`);
  }
}

export function positionIdOf({ path, container, name }: Omit<RecordId, 'nth'>): string {
  const text = idText({ path, container, name, nth: 0 });
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
