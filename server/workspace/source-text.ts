// Reads a job's text, or says why it is not worth parsing.
import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { errorCode, errorMessage } from '../../shared/errors';
import type { Language } from '../extract/catalog';
import { decode } from './decode';
import { BY_SHEBANG, languageOfShebang, languageWithId } from './detection';
import type { Job, Outcome } from './jobs';

export type SourceText = { type: 'text'; text: string; language: Language };

const SHEBANG_BYTES = 256;
/** Git looks this far for a zero byte too. */
const BINARY_PROBE_LENGTH = 8000;
// eslint-disable-next-line no-control-regex -- finding them is its purpose
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x1a]/g;
const LONG_LINE = 1000;

export function readSourceText(job: Job): SourceText | Outcome {
  if (job.text !== undefined) {
    const language = languageOf(job, () => job.text ?? '');
    if (!language) return { type: 'not source' };
    return oversized(job, Buffer.byteLength(job.text)) ?? screen(job.key, job.text, language);
  }
  let descriptor: number | undefined;
  try {
    // Without the second flag, opening a named pipe would wait for ever.
    const opened = (descriptor = openSync(job.key, constants.O_RDONLY | constants.O_NONBLOCK));
    const language = languageOf(job, () => headOf(opened, job.encoding));
    if (!language) return { type: 'not source' };
    return (
      oversized(job, fstatSync(opened).size) ?? screen(job.key, decode(readFileSync(opened), job.encoding), language)
    );
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { type: 'not source' };
    return { type: 'skipped', reason: `unreadable: ${errorMessage(error)}`, passing: true };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function languageOf(job: Job, head: () => string): Language | undefined {
  return job.languageId === BY_SHEBANG ? languageOfShebang(head()) : languageWithId(job.languageId);
}

function headOf(descriptor: number, encoding: string): string {
  const head = Buffer.alloc(SHEBANG_BYTES);
  return decode(head.subarray(0, readSync(descriptor, head, 0, head.length, 0)), encoding);
}

function oversized({ maxBytes }: Job, bytes: number): Outcome | undefined {
  if (bytes <= maxBytes) return undefined;
  const megabytes = (size: number): string => `${Number((size / 2 ** 20).toPrecision(3))} MB`;
  return {
    type: 'skipped',
    reason: `too large: ${megabytes(bytes)}, over hotSymbols.maxFileSizeMB (${megabytes(maxBytes)})`,
  };
}

function screen(key: string, text: string, language: Language): SourceText | Outcome {
  if (isBinary(text)) return { type: 'skipped', reason: 'binary: it is full of control characters' };
  if (language.family === 'javascript' && (/[.-]min\.[cm]?js$/i.test(key) || isMinified(text))) {
    return { type: 'skipped', reason: 'minified' };
  }
  return { type: 'text', text, language };
}

/** One stray zero, as in a string literal, does not make a source file binary. */
function isBinary(text: string): boolean {
  const head = text.slice(0, BINARY_PROBE_LENGTH);
  const controls = head.match(CONTROL_CHARACTER)?.length ?? 0;
  return controls > 2 && controls > head.length / (head.includes('\0') ? 100 : 10);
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
