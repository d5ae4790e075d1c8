// Shows the resolver a document in which a word is being typed.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position } from 'vscode-languageserver-types';
import { excerptOf, LONG_DOCUMENT } from '../rank/completion/excerpt';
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

/**
 * Stands for the word. The text is then the same for every letter, so it is parsed once, and a half-typed keyword or a
 * dot at the end of a line does not change how the code around it reads.
 */
const PLACEHOLDER = 'beingTyped';
/** Once the other files that it has looked at hold this many tokens, one completion parses no more. */
const MOST_TOKENS = 50_000;
/** The next letter of the same word has the same excerpt. */
const latestExcerpts = new WeakMap<Parts, { text: string; declarations: number | undefined; excerpt: string }>();

/** A document's text with the letters before the caret replaced, cut to what matters there if it is long. */
export function textForParsing(parts: Parts, document: TextDocument, caret: Position, typedLength: number): string {
  const { index, finder } = parts;
  const [whole, offset] = [document.getText(), document.offsetAt(caret)];
  const text = whole.slice(0, offset - typedLength) + PLACEHOLDER + whole.slice(offset);
  if (text.length < LONG_DOCUMENT) return text;
  const file = finder.fileAt(document.uri);
  const latest = latestExcerpts.get(parts);
  if (latest?.text === text && latest.declarations === file?.rows.length) return latest.excerpt;
  const landmarks = Array.from(file?.rows ?? [], (row) => ({
    name: index.nameOf(row).text,
    line: index.rows.line(row),
    firstLine: index.rows.firstLine(row),
  }));
  const excerpt = excerptOf(text, caret.line, landmarks);
  latestExcerpts.set(parts, { text, declarations: file?.rows.length, excerpt });
  return excerpt;
}

/** `text` is from `textForParsing`. */
export function caretAt(parts: Parts, document: TextDocument, site: CompletionSite, text: string): Caret | undefined {
  const place = placeIn(parts, document, { line: site.line, character: site.column });
  const sourceOf = parts.resolver.inquiry().now((analysis) => analysis.source);
  const source = place && sourceOf({ ...place.file, text });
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
