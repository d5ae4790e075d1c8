// Reads a job's text, or says why it is not worth parsing.
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { errorCode, errorMessage } from '../../../shared/errors';
import type { Language } from '../../extract/catalog';
import { guessCodePage, WESTERN } from './code-pages';
import { decode, type Decoded } from './decode';
import { BY_SHEBANG, languageOfShebang, languageWithId } from '../scope/detection';
import type { Job, Outcome } from './jobs';

export type SourceText = Decoded & { type: 'text'; language: Language };

const SHEBANG_BYTES = 256;
/** Git looks this far for a zero byte too. */
const BINARY_PROBE_LENGTH = 8000;
/** Without a zero, a tenth of the text must be control characters, and a shorter sample shows that. */
const SHORT_PROBE_LENGTH = 1000;
// eslint-disable-next-line no-control-regex -- finding them is its purpose
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x1a]/g;
const LONG_LINE = 1000;
const SHARED_BYTES = 2 ** 19;

let sharedBuffer: Buffer | undefined;

export function readSourceText(job: Job): SourceText | Outcome {
  const { text } = job;
  if (text === undefined) return readFile(job);
  const language = languageOf(job, () => text);
  if (!language) return { type: 'not source' };
  return oversized(job, Buffer.byteLength(text)) ?? savedTextOf(job, text) ?? screen(job.address, { text }, language);
}

/**
 * An editor that takes a legacy file for UTF-8 shows its names garbled. Until the text is edited, the file on disk says
 * the same on the same lines, and says it properly. An outline must match the editor's columns.
 */
function savedTextOf(job: Job, text: string): SourceText | undefined {
  if (job.outline || !text.includes('\ufffd') || !isAbsolute(job.address)) return undefined;
  const asciiOf = (whole: string): string => whole.replace(/[^\n -~]+/g, '');
  const saved = readFile(job, (bytes) => asciiOf(bytes.toString('latin1')) === asciiOf(text));
  return saved.type === 'text' ? saved : undefined;
}

function readFile(job: Job, isWanted: (bytes: Buffer) => boolean = () => true): SourceText | Outcome {
  let descriptor: number | undefined;
  try {
    // Without the second flag, opening a named pipe would wait for ever.
    const opened = (descriptor = openSync(job.address, constants.O_RDONLY | constants.O_NONBLOCK));
    const language = languageOf(job, () => headOf(opened, job.encoding));
    if (!language) return { type: 'not source' };
    const { size } = fstatSync(opened);
    const tooLarge = oversized(job, size);
    if (tooLarge) return tooLarge;
    const bytes = readBytes(opened, size);
    if (!isWanted(bytes)) return { type: 'not source' };
    const guess = (body: Buffer): string =>
      isBinary(body.toString('latin1', 0, BINARY_PROBE_LENGTH)) ? WESTERN : guessCodePage(body);
    return screen(job.address, decode(bytes, job.encodingByLanguage?.[language.id] ?? job.encoding, guess), language);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { type: 'not source' };
    return { type: 'skipped', reason: `unreadable: ${errorMessage(error)}`, passing: true };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The result is good until the next call. Most files share one buffer, as a fresh one costs more than the reading. */
function readBytes(descriptor: number, size: number): Buffer {
  const buffer = size <= SHARED_BYTES ? (sharedBuffer ??= Buffer.allocUnsafe(SHARED_BYTES)) : Buffer.allocUnsafe(size);
  let length = 0;
  for (let read = 1; length < size && read > 0; length += read)
    read = readSync(descriptor, buffer, length, size - length, length);
  return buffer.subarray(0, length);
}

function languageOf(job: Job, head: () => string): Language | undefined {
  return job.languageId === BY_SHEBANG ? languageOfShebang(head()) : languageWithId(job.languageId);
}

function headOf(descriptor: number, encoding: string): string {
  const head = Buffer.alloc(SHEBANG_BYTES);
  return decode(head.subarray(0, readSync(descriptor, head, 0, head.length, 0)), encoding).text;
}

function oversized({ maxBytes }: Job, bytes: number): Outcome | undefined {
  if (bytes <= maxBytes) return undefined;
  const megabytes = (size: number): string => `${Number((size / 2 ** 20).toPrecision(3))} MB`;
  return {
    type: 'skipped',
    reason: `too large: ${megabytes(bytes)}, over hotSymbols.maxFileSizeMB (${megabytes(maxBytes)})`,
  };
}

function screen(address: string, decoded: Decoded, language: Language): SourceText | Outcome {
  const { text } = decoded;
  if (isBinary(text)) return { type: 'skipped', reason: 'binary: it is full of control characters' };
  if (language.family === 'javascript' && (/[.-]min\.[cm]?js$/i.test(address) || isMinified(text))) {
    return { type: 'skipped', reason: 'minified' };
  }
  return { type: 'text', ...decoded, language };
}

/** One stray zero, as in a string literal, does not make a source file binary. */
function isBinary(text: string): boolean {
  const hasZero = text.slice(0, BINARY_PROBE_LENGTH).includes('\0');
  const head = text.slice(0, hasZero ? BINARY_PROBE_LENGTH : SHORT_PROBE_LENGTH);
  const controls = head.match(CONTROL_CHARACTER)?.length ?? 0;
  return controls > 2 && controls > head.length / (hasZero ? 100 : 10);
}

/** Mostly long lines in which statement follows statement. One long string or table does not count. */
function isMinified(text: string): boolean {
  let packedLength = 0;
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    // This passes many short lines at once.
    end = text.lastIndexOf('\n', start + LONG_LINE - 1);
    if (end < start) end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    if (end - start < LONG_LINE) continue;
    const line = text.slice(start, end);
    if ((line.match(/[;}],?[A-Za-z_$]/g)?.length ?? 0) > line.length / 200) packedLength += line.length;
  }
  return packedLength > text.length / 2;
}
