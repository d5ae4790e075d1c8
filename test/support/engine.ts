import { basename } from 'node:path';
import { onTestFinished } from 'vitest';
import { Engine } from '../../server/engine/engine';
import { createParsers } from '../../server/workspace/parsers';
import { DIST, scratch } from './scratch';

/** An engine in this process. It has begun to index, and is closed when the test ends. */
export function startEngine(roots: string[], settings?: object, storagePath = scratch()) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const pool = createParsers(DIST);
  const engine = new Engine({ pool, storagePath, watch: 'nothing', warn, log: warn });
  onTestFinished(() => engine.close());
  engine.configure(
    roots.map((path) => ({ path, name: basename(path) })),
    settings,
  );
  return Object.assign(engine, { warnings, pool });
}

/** Every declaration as `path:line:column name`, once the engine is ready. */
export async function contentsOf(engine: Engine) {
  await engine.whenReady();
  const items = [...engine.index.files.values()].flatMap(({ rows }) =>
    [...rows].map((row) => engine.finder.itemOf(row)),
  );
  return items
    .map(({ path, name, location: { range } }) => `${path}:${range.start.line}:${range.start.character} ${name}`)
    .sort();
}

export async function pathsOf(engine: Engine) {
  await engine.whenReady();
  return [...engine.index.files.values()].map(({ path }) => path).sort();
}
