// Shows the resolver a document in which a word is being typed.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isType } from '../extract/kind';
import type { IndexedFile } from '../index/indexed-file';
import { excerptOf, LONG_DOCUMENT, type Landmark } from '../rank/completion/excerpt';
import type { CompletionSite } from '../rank/completion/site';
import type { Analysis } from '../resolve/analysis';
import { Question } from '../resolve/question';
import type { Source } from '../resolve/source';
import type { Parts } from './parts';
import { placeIn } from './targets';

export interface Caret {
  analysis: Analysis;
  source: Source;
  /** That of the word being typed. */
  token: number;
  /** Whether the analysis has had to do without some files. */
  isCutShort: () => boolean;
}

/** Once the other files that it has looked at hold this many tokens, one completion parses no more. */
const MOST_TOKENS = 50_000;
const landmarksByFile = new WeakMap<IndexedFile, Landmark[]>();

/** A document's text, cut to what matters at a line if it is long. */
export function textForParsing({ index, finder }: Parts, uri: string, text: string, line: number): string {
  if (text.length < LONG_DOCUMENT) return text;
  const file = finder.fileAt(uri);
  if (!file) return excerptOf(text, line, []);
  const landmarks =
    landmarksByFile.get(file) ??
    Array.from(file.rows, (row) => ({
      name: index.nameOf(row).text,
      line: index.rows.line(row),
      firstLine: index.rows.firstLine(row),
      isType: isType(index.rows.kind(row)),
    }));
  landmarksByFile.set(file, landmarks);
  return excerptOf(text, line, landmarks);
}

/** `text` is from `textForParsing`. */
export function caretAt(parts: Parts, document: TextDocument, site: CompletionSite, text: string): Caret | undefined {
  const place = placeIn(parts, document, { line: site.line, character: site.column });
  const sourceOf = parts.resolver.inquiry().now((analysis) => analysis.source);
  const source = place && sourceOf({ ...place.file, text, isExcerpt: document.getText().length >= LONG_DOCUMENT });
  if (!source) return undefined;

  const seen = new Set([source.file.address]);
  let [tokens, isCutShort] = [0, false];
  const analysis = new Question(parts.project, (file) => {
    if (seen.has(file.address)) return sourceOf(file);
    if (tokens >= MOST_TOKENS) return void (isCutShort = true);
    seen.add(file.address);
    tokens += sourceOf(file)?.code.count ?? 0;
    return sourceOf(file);
  });
  const offset = source.offsetOf(place);
  const next = source.code.tokenFrom(offset);
  // PHP's `$` is part of the word's token.
  return {
    analysis,
    source,
    token: source.code.end(next - 1) > offset ? next - 1 : next,
    isCutShort: () => isCutShort,
  };
}
