// Shows the resolver a document in which a word is being typed.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position } from 'vscode-languageserver-types';
import { excerptOf, LONG_DOCUMENT } from '../rank/completion/excerpt';
import type { CompletionSite } from '../rank/completion/site';
import type { Analysis } from '../resolve/analysis';
import type { Source } from '../resolve/source';
import type { Parts } from './parts';
import { placeIn } from './targets';

export interface Caret {
  analysis: Analysis;
  source: Source;
  /** That of the word being typed. */
  token: number;
}

/**
 * Stands for the word. The text is then the same for every letter, so it is parsed once, and a half-typed keyword or a
 * dot at the end of a line does not change how the code around it reads.
 */
const PLACEHOLDER = 'beingTyped';

/** A document's text with the letters before the caret replaced, cut to what matters there if it is long. */
export function textForParsing(parts: Parts, document: TextDocument, caret: Position, typedLength: number): string {
  const { index, finder } = parts;
  const [whole, offset] = [document.getText(), document.offsetAt(caret)];
  const text = whole.slice(0, offset - typedLength) + PLACEHOLDER + whole.slice(offset);
  if (text.length < LONG_DOCUMENT) return text;
  const landmarks = Array.from(finder.fileAt(document.uri)?.rows ?? [], (row) => ({
    name: index.nameOf(row).text,
    line: index.rows.line(row),
    firstLine: index.rows.firstLine(row),
  }));
  return excerptOf(text, caret.line, landmarks);
}

/** `text` is from `textForParsing`. */
export function caretAt(parts: Parts, document: TextDocument, site: CompletionSite, text: string): Caret | undefined {
  const place = placeIn(parts, document, { line: site.line, character: site.column });
  return parts.resolver.inquiry().now((analysis) => {
    const source = place && analysis.source({ ...place.file, text });
    if (!source) return undefined;
    const offset = source.offsetOf(place);
    const next = source.code.tokenFrom(offset);
    // PHP's `$` is part of the word's token.
    return { analysis, source, token: source.code.end(next - 1) > offset ? next - 1 : next };
  });
}
