import type { Location, Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { AtPosition } from './schemas';
import type { Session } from './session';

/** Go-to-definition by name. */
export function serveDefinition(session: Session): void {
  const { engine } = session;
  session.handle('textDocument/definition', AtPosition, ({ textDocument: { uri }, position }): Location[] | null => {
    const open = session.documentAt(uri);
    if (!open || session.isServedElsewhere(open.language.id)) return null;
    const rows =
      namesAt(open.document, position)
        .map((name) => engine.finder.declarationsOf(name, uri, open.language.family))
        .find((found) => found.length > 0) ?? [];
    // With several answers there is no telling which one the person took.
    const isJump = rows.length === 1 && rows[0] !== engine.finder.declarationAt(uri, position);
    if (isJump && !session.options.reportsJumps) engine.use(rows[0]);
    return rows.map((row) => engine.finder.locationOf(row));
  });
}

/** The names that the position could be in, longest first: `empty?` before `empty`, `run-all` before `run`. */
function namesAt(document: TextDocument, { line, character }: Position): string[] {
  const text = document.getText({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } });
  const shapes = [
    /[\p{L}\p{M}\p{N}_:.-]+/gu,
    /[#@$]*[\p{L}\p{M}\p{N}_$]+[?!]?/gu,
    /[#@$]*[\p{L}\p{M}\p{N}_$]+/gu,
    /[\p{L}\p{M}\p{N}_]+/gu,
  ];
  const found = shapes.map((shape) =>
    [...text.matchAll(shape)].find(({ 0: word, index }) => index <= character && character <= index + word.length),
  );
  return [...new Set(found.flatMap((match) => (match ? [match[0]] : [])))];
}
