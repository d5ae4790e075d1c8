import { lstatSync, opendirSync, readFileSync, type Dirent } from 'node:fs';
import { childPath } from '../paths';
import { BY_SHEBANG, LanguageDetector } from './detection';

/** These keep one search's reading to about what a slow keystroke costs. */
const MOST_ENTRIES_IN_FOLDER = 200;
const MOST_FILES = 300;
const MOST_BYTES = 2 << 20;

const DETECTOR = new LanguageDetector({});

/** Looks for words in files that are not indexed. One serves one search, as it reads only so much in all. */
export class LeftOutReader {
  private filesLeft = MOST_FILES;
  private bytesLeft = MOST_BYTES;

  /** `words` are in lower case. */
  constructor(private readonly words: readonly string[]) {}

  /** Whether the file, or a source file in the folder, has all the words. Nothing if it is too large or unreadable. */
  holdsWords(path: string): boolean | undefined {
    if (this.filesLeft === 0) return undefined;
    try {
      const stats = lstatSync(path);
      const files = stats.isFile() ? [path] : stats.isDirectory() ? sourceFilesIn(path) : undefined;
      if (!files || files.length > this.filesLeft) return undefined;
      this.filesLeft -= files.length;
      const bytes = files.reduce((sum, file) => sum + lstatSync(file).size, 0);
      if (bytes > this.bytesLeft) return undefined;
      this.bytesLeft -= bytes;
      return files.some((file) => {
        const text = readFileSync(file, 'utf8').toLowerCase();
        return this.words.every((word) => text.includes(word));
      });
    } catch {
      return undefined;
    }
  }
}

/** Nothing for a folder with too many entries. Links are not followed. */
function sourceFilesIn(top: string): string[] | undefined {
  const [folders, files] = [[top], [] as string[]];
  let entries = 0;
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (++entries > MOST_ENTRIES_IN_FOLDER) return undefined;
      const path = childPath(folder, entry.name);
      if (entry.isDirectory()) folders.push(path);
      else if (entry.isFile() && isSource(path, entry.name)) files.push(path);
    }
  }
  return files;
}

/** One at a time, so that a huge folder is never listed whole. */
function* entriesOf(folder: string): Iterable<Dirent> {
  const listing = opendirSync(folder);
  try {
    for (let entry = listing.readSync(); entry; entry = listing.readSync()) yield entry;
  } finally {
    listing.closeSync();
  }
}

function isSource(path: string, name: string): boolean {
  const language = DETECTOR.detect(path, name) ?? DETECTOR.unreadLanguageOf(path, name);
  return language !== undefined && language !== BY_SHEBANG;
}
