import { basename } from 'node:path';
import { onTestFinished } from 'vitest';
import { createParsers, Engine } from '../../server/engine';
import { DIST, scratch } from './scratch';

/** An engine in this process. It has begun to index, and is closed when the test ends. */
export function startEngine(roots: string[], settings?: object, storagePath = scratch(), watch = 'nothing') {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const pool = createParsers(DIST);
  const engine = new Engine({ parsers: pool, storagePath, watch, warn, log: warn });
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
  const items = [...engine.parts.index.files.values()].flatMap(({ rows }) =>
    [...rows].map((row) => engine.parts.finder.itemOf(row)),
  );
  return items
    .map(({ path, name, location: { range } }) => `${path}:${range.start.line}:${range.start.character} ${name}`)
    .sort();
}

/** Each file's mention hashes, and the terms that each declaration has with nothing typed. */
export async function evidenceOf(engine: Engine) {
  await engine.whenReady();
  const { items } = engine.search({ query: '', limit: 10_000, explain: true });
  const termsOf = ({ reasons }) => reasons.map(({ label, points }) => `${label} ${points.toFixed(3)}`);
  return [
    ...[...engine.parts.index.files.values()].map(({ path, mentions }) => `${path} ${mentions}`),
    ...items.map((item) => `${item.path} ${item.name} ${termsOf(item)}`),
  ].sort();
}

export async function pathsOf(engine: Engine) {
  await engine.whenReady();
  return [...engine.parts.index.files.values()].map(({ path }) => path).sort();
}
