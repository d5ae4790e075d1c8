import type { Location } from 'vscode-languageserver';
import { namesAt } from './names-at';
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
        .map((name) => engine.finder.declarationsOf(name, uri, open.language.family, position))
        .find((found) => found.length > 0) ?? [];
    // With several answers there is no telling which one the person took.
    const isJump = rows.length === 1 && rows[0] !== engine.finder.declarationAt(uri, position);
    if (isJump && !session.options.reportsJumps) engine.use(rows[0]);
    return rows.map((row) => engine.finder.locationOf(row));
  });
}
