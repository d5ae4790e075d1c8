import { extractDeclarations, extractFile, findOccurrences } from '../../extract/extractor';
import type { Job, Outcome } from './jobs';
import { readSourceText, type SourceText } from './source-text';

export function perform(job: Job): Outcome {
  const source = readSourceText(job);
  return source.type === 'text' ? parse(job, source) : source;
}

function parse({ address, outline, occurrencesOf }: Job, { text, language, guessedEncoding }: SourceText): Outcome {
  if (outline)
    return { type: 'outline', declarations: extractDeclarations(text, language, { outline, path: address }) };
  if (occurrencesOf) return { type: 'occurrences', occurrences: findOccurrences(text, language, occurrencesOf) };
  return {
    type: 'indexed',
    languageId: language.id,
    declarations: extractFile(text, language, address),
    guessedEncoding,
  };
}
