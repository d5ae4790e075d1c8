import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import * as v from 'valibot';

const Index = v.pipe(v.number(), v.integer(), v.minValue(0));
const Trace = v.pipe(
  v.object({
    source: v.string(),
    files: v.array(v.string()),
    symbols: v.array(v.tuple([v.string(), v.string(), Index])),
    lookups: v.pipe(v.array(Index), v.nonEmpty()),
  }),
  v.check(({ files, symbols }) => symbols.every(([, , file]) => file < files.length), 'A symbol names no file'),
  v.check(({ symbols, lookups }) => lookups.every((symbol) => symbol < symbols.length), 'A lookup names no symbol'),
);

export type Trace = v.InferOutput<typeof Trace>;

/** Reads JSON, gzipped or not. docs/ranking.md gives the format. */
export function readTrace(path: string): Trace {
  try {
    const bytes = readFileSync(path);
    return v.parse(Trace, JSON.parse(String(path.endsWith('.gz') ? gunzipSync(bytes) : bytes)));
  } catch (error) {
    console.error(`${path} is not a trace: ${error.message}`);
    process.exit(2);
  }
}
