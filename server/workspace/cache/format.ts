// The index cache: disposable, so anything doubtful about it means starting without it.
// The layout: signature, the length of the lists, the lists as one JSON section a line, their SHA-1, the arrays, their SHA-1.
import { createHash, randomUUID } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { endianness } from 'node:os';
import { dirname, join } from 'node:path';
import type { Steps } from '../../../shared/pacing';
import { scratchBytes } from '../../../shared/scratch-bytes';
import { EXTRACTOR_VERSION } from '../../extract/catalog';
import type { SerializedIndex } from '../../extract/packed';
import { pace } from '../pacing';

type Lists = SerializedIndex['lists'];

const CACHE_VERSION = 12;
const SIGNATURE = Buffer.from(`hot-symbols-index ${CACHE_VERSION} ${EXTRACTOR_VERSION} ${endianness()}\n`.padEnd(32));
const DIGEST_BYTES = 20;
/** Lists are cut into sections of this many items, and arrays into batches, so that none holds up a request for long. */
const SECTION_ITEMS = 2000;
const BATCH_BYTES = 2 ** 22;
const ABANDONED_AFTER_MS = 3_600_000;

/** Readers see the old file or the new one, never a part. Gives false, and writes nothing, if the index goes out of date. */
export async function writeCacheFile(
  path: string,
  serialized: SerializedIndex,
  isCurrent: () => boolean,
): Promise<boolean> {
  const sections = await pace(encodeLists(serialized.lists), () => !isCurrent());
  if (!sections) return false;
  const folder = dirname(path);
  const draft = `${path}.${randomUUID()}.draft`;
  await mkdir(folder, { recursive: true, mode: 0o700 });
  try {
    const file = await open(draft, 'w');
    try {
      await write(file, [SIGNATURE, bytesOf(Uint32Array.of(byteLengthOf(sections)))]);
      for (const part of [sections, serialized.arrays]) if (!(await writePart(file, part, isCurrent))) return false;
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
  for (const name of (await readdir(folder)).filter((entry) => entry.endsWith('.draft'))) {
    const left = await stat(join(folder, name)).catch(() => undefined);
    if (left && Date.now() - left.mtimeMs > ABANDONED_AFTER_MS) await rm(join(folder, name), { force: true });
  }
  return true;
}

/** Reads the lists, and then fills the arrays that `receive` makes for them. Gives nothing unless all of it is sound. */
export async function readCacheFile<Receiver extends { arrays: ArrayBufferView[] }>(
  path: string,
  receive: (lists: Lists) => Promise<Receiver | undefined>,
  canHold: (listBytes: number, fileBytes: number) => boolean,
): Promise<Receiver | undefined> {
  const file = await open(path).catch(() => undefined);
  if (!file) return undefined;
  try {
    const [signature, length, { size }] = [Buffer.alloc(SIGNATURE.length), new Uint32Array(1), await file.stat()];
    await file.readv([signature, length]);
    if (!signature.equals(SIGNATURE) || length[0] > size || !canHold(length[0], size)) return undefined;
    const lists = await readLists(file, length[0]);
    const receiver = lists ? await receive(lists) : undefined;
    const expected = byteLengthOf([signature, length, ...(receiver?.arrays ?? [])]) + length[0] + 2 * DIGEST_BYTES;
    return receiver && size === expected && (await readPart(file, receiver.arrays)) ? receiver : undefined;
  } finally {
    await file.close();
  }
}

async function readLists(file: FileHandle, length: number): Promise<Lists | undefined> {
  const memory = scratchBytes(length);
  const text = Buffer.from(memory, 0, length);
  const lists = (await readPart(file, [text])) ? await pace(decodeLists(text)) : undefined;
  memory.resize(0);
  return lists;
}

function* encodeLists(lists: Lists): Steps<Buffer[]> {
  const sections: Buffer[] = [];
  for (const [name, list] of Object.entries(lists)) {
    for (let start = 0; start === 0 || start < list.length; start += SECTION_ITEMS) {
      sections.push(Buffer.from(`${JSON.stringify([name, list.slice(start, start + SECTION_ITEMS)])}\n`));
      yield;
    }
  }
  return sections;
}

function* decodeLists(text: Buffer): Steps<Lists> {
  const lists: Lists = {};
  for (let start = 0, end; start < text.length; start = end) {
    end = text.indexOf('\n', start) + 1;
    const [name, items] = JSON.parse(text.toString('utf8', start, end)) as [string, unknown[]];
    (lists[name] ??= []).push(...items);
    yield;
  }
  return lists;
}

/** Each batch is hashed while it is being written. */
async function writePart(file: FileHandle, arrays: ArrayBufferView[], isCurrent: () => boolean): Promise<boolean> {
  const hash = createHash('sha1');
  for (const batch of batchesOf(arrays)) {
    const writing = write(file, batch);
    for (const bytes of batch) hash.update(bytes);
    await writing;
    if (!isCurrent()) return false;
  }
  await write(file, [hash.digest()]);
  return true;
}

/** Each batch is hashed while the next is being read. A short read shows as a wrong digest. */
async function readPart(file: FileHandle, arrays: ArrayBufferView[]): Promise<boolean> {
  const [hash, digest] = [createHash('sha1'), Buffer.alloc(DIGEST_BYTES)];
  let filled: Uint8Array[] = [];
  for (const batch of [...batchesOf(arrays), [digest]]) {
    const reading = file.readv(batch);
    for (const bytes of filled) hash.update(bytes);
    await reading;
    filled = batch;
  }
  return hash.digest().equals(digest);
}

async function write(file: FileHandle, batch: Uint8Array[]): Promise<void> {
  const { bytesWritten } = await file.writev(batch);
  if (bytesWritten < byteLengthOf(batch)) throw new Error('the disk is full');
}

/** The system takes only so many pieces in one call. */
function* batchesOf(arrays: ArrayBufferView[]): Generator<Uint8Array[]> {
  let [batch, size]: [Uint8Array[], number] = [[], 0];
  for (const bytes of arrays) {
    for (let start = 0; start < bytes.byteLength; start += BATCH_BYTES) {
      const piece = bytesOf(bytes).subarray(start, start + BATCH_BYTES);
      size += piece.length;
      if (batch.push(piece) < 1000 && size < BATCH_BYTES) continue;
      yield batch;
      [batch, size] = [[], 0];
    }
  }
  if (batch.length > 0) yield batch;
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

function byteLengthOf(arrays: ArrayBufferView[]): number {
  return arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
}
