import { LANGUAGES } from '../extract/catalog';
import type { Project, ProjectFile } from './project';
import { Source } from './source';

/** About 20 MB of tokens, declarations and scopes. */
const MOST_CHARACTERS = 2_000_000;
const LANGUAGE_BY_ID = new Map(LANGUAGES.map((language) => [language.id, language]));

/** Parses files when a question needs them, and keeps the latest. */
export class Sources {
  /** The least recently used first. */
  private readonly latest = new Map<string, { revision: unknown; source: Source }>();
  private characters = 0;

  constructor(private readonly project: Project) {}

  /** The file as it was parsed earlier, unless it has changed since. */
  kept(file: ProjectFile): Source | undefined {
    const entry = this.latest.get(file.address);
    if (!entry || entry.revision !== this.revisionOf(file) || !isPlacedAlike(entry.source.file, file)) return undefined;
    this.latest.delete(file.address);
    this.latest.set(file.address, entry);
    return entry.source;
  }

  /** Nothing if the file cannot be read. */
  parse(file: ProjectFile): Source | undefined {
    const [text, language] = [file.text ?? this.project.textOf(file), LANGUAGE_BY_ID.get(file.languageId)];
    if (text === undefined || !language) return undefined;
    this.drop(file.address);
    for (const oldest of this.latest.keys()) {
      if (this.characters <= MOST_CHARACTERS) break;
      this.drop(oldest);
    }
    const source = new Source(file, text, language);
    this.latest.set(file.address, { revision: this.revisionOf(file), source });
    this.characters += text.length;
    return source;
  }

  private revisionOf(file: ProjectFile): unknown {
    return file.text ?? this.project.revisionOf(file);
  }

  private drop(address: string): void {
    this.characters -= this.latest.get(address)?.source.text.length ?? 0;
    this.latest.delete(address);
  }
}

function isPlacedAlike(a: ProjectFile, b: ProjectFile): boolean {
  return a.languageId === b.languageId && a.packageName === b.packageName && a.root === b.root;
}
