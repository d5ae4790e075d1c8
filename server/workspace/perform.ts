import { runInNewContext } from 'node:vm';
import { extractDeclarations } from '../extract/extractor';
import { pack } from '../extract/packed';
import type { Job, Outcome } from './jobs';
import { readSourceText, type SourceText } from './source-text';

const BRIEF_MS = 45;
/** A longer text would only use up the time. */
const BRIEF_LENGTH = 200_000;

export function perform(job: Job): Outcome {
  const source = readSourceText(job);
  return source.type === 'text' ? parse(job, source) : source;
}

/** For the request thread: gives nothing if the parse fails or takes over a moment. */
export function performBriefly(job: Job): Outcome | undefined {
  const source = readSourceText(job);
  if (source.type !== 'text') return source;
  if (source.text.length > BRIEF_LENGTH) return undefined;
  try {
    // This is Node's only way to put a time limit on synchronous code.
    const outcome = runInNewContext('work()', { work: () => parse(job, source) }, { timeout: BRIEF_MS }) as Outcome;
    // A name is a slice of the text, and would keep all of it alive.
    return structuredClone(outcome);
  } catch {
    return undefined;
  }
}

function parse({ outline }: Job, { text, language }: SourceText): Outcome {
  const declarations = extractDeclarations(text, language, { outline });
  if (outline) return { type: 'outline', declarations };
  return { type: 'indexed', languageId: language.id, declarations: pack(declarations) };
}
