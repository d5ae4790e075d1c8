import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

const LINE_FEED = 0x0a;

/** Follows a file of JSON lines that other processes append to. */
export class LineReader {
  private readonly descriptor: number;
  /** These two tell what has become of the file since it was opened. */
  isUnlinked = false;
  isCutShort = false;

  /** Reading starts at byte `offset`. If that is inside a line, the rest of the line counts as damaged. */
  constructor(
    path: string,
    private offset = 0,
  ) {
    this.descriptor = openSync(path, 'r');
  }

  /** The values added since the last call. A damaged line gives `undefined`. Each is parsed when it is asked for. */
  readNew(): IterableIterator<unknown> {
    const bytes = this.readRest();
    const wholeLines = bytes.lastIndexOf(LINE_FEED) + 1;
    // An unfinished last line may still be on its way. One that parses is complete.
    const length = parseJson(bytes.toString('utf8', wholeLines)) === undefined ? wholeLines : bytes.length;
    this.offset += length;
    return valuesIn(bytes.subarray(0, length));
  }

  /** Passes over everything up to the end of this text, if the file has it. */
  skipPast(text: string): boolean {
    const at = this.readRest().indexOf(text);
    if (at >= 0) this.offset += at + Buffer.byteLength(text);
    return at >= 0;
  }

  isSameFileAs(descriptor: number): boolean {
    return fstatSync(descriptor, { bigint: true }).ino === fstatSync(this.descriptor, { bigint: true }).ino;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private readRest(): Buffer {
    const { size, nlink } = fstatSync(this.descriptor);
    this.isUnlinked ||= nlink === 0;
    this.isCutShort ||= size < this.offset;
    const buffer = Buffer.allocUnsafe(Math.max(0, size - this.offset));
    return buffer.length === 0
      ? buffer
      : buffer.subarray(0, readSync(this.descriptor, buffer, 0, buffer.length, this.offset));
  }
}

function* valuesIn(bytes: Buffer): Generator<unknown> {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
    const line = bytes.toString('utf8', start, end);
    if (line !== '\n' && line !== '\r\n') yield parseJson(line);
  }
}

function parseJson(line: string): unknown {
  const start = line.indexOf('{');
  if (start < 0) return undefined;
  try {
    // Starting at the brace drops a byte-order mark, or the zeros that a power cut leaves.
    return JSON.parse(line.slice(start));
  } catch {
    return undefined;
  }
}
