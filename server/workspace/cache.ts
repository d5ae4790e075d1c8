// The index cache: disposable, so anything doubtful about it means starting without it.
import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { endianness } from 'node:os';
import { dirname, join } from 'node:path';
import type { Steps } from '../../shared/pacing';
import { EXTRACTOR_VERSION } from '../extract/catalog';
import type { PackedIndex } from '../extract/packed';

/** A file as it was when read. Only one that was indexed has a `languageId`. */
export type CachedFile = [root: number, path: string, stamp: string, languageId: string, skipReason: string];
export type CachedIndex = PackedIndex<CachedFile>;

const CACHE_VERSION = 1;
const SIGNATURE = Buffer.from(`hot-symbols-index ${CACHE_VERSION} ${EXTRACTOR_VERSION} ${endianness()}\n`.padEnd(32));
const DIGEST_BYTES = 20;
/** Lists are cut into sections of this many items, so that no one of them holds up a request for long. */
const SECTION_ITEMS = 2000;
const HASHED_BYTES_A_STEP = 2 ** 21;
const ABANDONED_AFTER_MS = 3_600_000;

type Section = Partial<Omit<CachedIndex, 'fields'>>;

/** The layout: signature, SHA-1 of the rest, the length of `fields`, `fields`, then one JSON section a line. */
export function* encodeCache({ fields, ...lists }: CachedIndex): Steps<Uint8Array[]> {
  const parts: Uint8Array[] = [bytesOf(Int32Array.of(fields.length)), bytesOf(fields)];
  for (const [name, list] of Object.entries(lists)) {
    for (let start = 0; start < list.length; start += SECTION_ITEMS) {
      parts.push(Buffer.from(`${JSON.stringify({ [name]: list.slice(start, start + SECTION_ITEMS) })}\n`));
      yield;
    }
  }
  return [SIGNATURE, yield* digestOf(parts), ...parts];
}

export function* decodeCache(bytes: Buffer): Steps<CachedIndex | undefined> {
  const body = bytes.subarray(SIGNATURE.length + DIGEST_BYTES);
  if (!SIGNATURE.equals(bytes.subarray(0, SIGNATURE.length)) || body.length < 4) return undefined;
  if (!(yield* digestOf([body])).equals(bytes.subarray(SIGNATURE.length, -body.length))) return undefined;
  const integers = (from: number, count: number): Int32Array =>
    new Int32Array(body.buffer, body.byteOffset + 4 * from, count);
  const fields = integers(1, integers(0, 1)[0]);
  const index: CachedIndex = { fields, names: [], containers: [], files: [], counts: [] };
  for (let start = 4 + fields.byteLength; start < body.length;) {
    const end = body.indexOf('\n', start) + 1;
    const section = JSON.parse(body.toString('utf8', start, end)) as Section;
    for (const [name, items] of Object.entries(section)) (index[name as keyof Section] as unknown[]).push(...items);
    start = end;
    yield;
  }
  return index;
}

export async function readCacheFile(path: string): Promise<Buffer> {
  return readFile(path).catch(() => Buffer.alloc(0));
}

/** Readers see the old file or the new one, never a part. */
export async function writeCacheFile(path: string, parts: Uint8Array[]): Promise<void> {
  const folder = dirname(path);
  const draft = `${path}.${randomUUID()}.draft`;
  await mkdir(folder, { recursive: true, mode: 0o700 });
  try {
    await writeFile(draft, parts);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
  for (const name of (await readdir(folder)).filter((entry) => entry.endsWith('.draft'))) {
    const left = await stat(join(folder, name)).catch(() => undefined);
    if (left && Date.now() - left.mtimeMs > ABANDONED_AFTER_MS) await rm(join(folder, name), { force: true });
  }
}

function bytesOf(integers: Int32Array): Uint8Array {
  return new Uint8Array(integers.buffer, integers.byteOffset, integers.byteLength);
}

function* digestOf(parts: Uint8Array[]): Steps<Buffer> {
  const hash = createHash('sha1');
  for (const part of parts) {
    for (let start = 0; start < part.length; start += HASHED_BYTES_A_STEP) {
      hash.update(part.subarray(start, start + HASHED_BYTES_A_STEP));
      yield;
    }
  }
  return hash.digest();
}
