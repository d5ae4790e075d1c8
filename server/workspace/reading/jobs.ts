// What the pool and its worker threads say to each other.
import type { Declaration } from '../../extract/declaration';
import type { Occurrence } from '../../extract/extractor';
import type { PackedDeclarations } from '../../extract/packed';

export interface Job {
  address: string;
  /** A language id, or `BY_SHEBANG`. */
  languageId: string;
  /** An open document's text. Without it the file at `address` is read. */
  text?: string;
  encoding: string;
  /** Takes the place of `encoding`, by language id. */
  encodingByLanguage?: Readonly<Record<string, string>>;
  maxBytes: number;
  outline?: boolean;
  /** Asks where this name occurs, and not what is declared. */
  occurrencesOf?: string;
}

export type Outcome =
  | { type: 'indexed'; languageId: string; declarations: PackedDeclarations; guessedEncoding?: string }
  | { type: 'outline'; declarations: Declaration[] }
  | { type: 'occurrences'; occurrences: Occurrence[] }
  /** A `passing` cause may be gone next time, so the cache does not keep it. */
  | { type: 'skipped'; reason: string; passing?: boolean }
  | { type: 'not source' };

export interface WorkerData {
  /** The worker stores here how many jobs it has begun, which names the culprit if it hangs or dies. */
  begun: Int32Array;
  /** The pool stores 1 here while its workers leave no core free. */
  isCrowded: Int32Array;
}
