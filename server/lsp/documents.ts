import { TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Engine } from '../engine';

/** The open documents. Ranking hears where each edit was, which their own events do not tell. */
export function documentsFor(engine: Engine): TextDocuments<TextDocument> {
  return new TextDocuments({
    create: TextDocument.create,
    update(document, changes, version) {
      for (const change of changes) if ('range' in change) engine.noteEdit(document.uri, change.range, change.text);
      return TextDocument.update(document, changes, version);
    },
  });
}
