import { TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { splitLines } from '../../shared/lines';
import type { Engine } from '../engine/engine';

/** The open documents. Ranking hears where each edit was, which their own events do not tell. */
export function documentsFor({ finder }: Engine): TextDocuments<TextDocument> {
  return new TextDocuments({
    create: TextDocument.create,
    update(document, changes, version) {
      for (const change of changes) {
        if (!('range' in change)) continue;
        const { start, end } = change.range;
        finder.focusTracker.noteEdit(
          finder.addressOf(document.uri),
          start.line,
          end.line,
          splitLines(change.text).length - 1,
        );
      }
      return TextDocument.update(document, changes, version);
    },
  });
}
