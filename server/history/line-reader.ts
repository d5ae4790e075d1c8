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

  /** The values added since the last call. A damaged line gives `undefined`. */
  readNew(): unknown[] {
    const { size, nlink } = fstatSync(this.descriptor);
    this.isUnlinked ||= nlink === 0;
    this.isCutShort ||= size < this.offset;
    if (size <= this.offset) return [];
    const buffer = Buffer.allocUnsafe(size - this.offset);
    const bytes = buffer.subarray(0, readSync(this.descriptor, buffer, 0, buffer.length, this.offset));
    const wholeLines = bytes.lastIndexOf(LINE_FEED) + 1;
    const values = bytes.toString('utf8', 0, wholeLines).split(/\r?\n/).filter(Boolean).map(parseJson);
    // An unfinished last line may still be on its way. One that parses is complete.
    const tail = parseJson(bytes.toString('utf8', wholeLines));
    this.offset += tail === undefined ? wholeLines : bytes.length;
    return tail === undefined ? values : [...values, tail];
  }

  isSameFileAs(descriptor: number): boolean {
    return fstatSync(descriptor, { bigint: true }).ino === fstatSync(this.descriptor, { bigint: true }).ino;
  }

  close(): void {
    closeSync(this.descriptor);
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
