import type { Location } from 'vscode-languageserver';
import { AtPosition } from './schemas';
import type { Session } from './session';

export function serveDefinition(session: Session): void {
  const { engine } = session;
  session.handle('textDocument/definition', AtPosition, ({ textDocument: { uri }, position }): Location[] | null => {
    const document = session.documentToServe(uri);
    if (!document) return null;
    const { items, isJump } = engine.definition(document, position);
    // With several answers there is no telling which one the person took.
    if (isJump && !session.options.reportsJumps) engine.useIfIndexed(items[0]);
    return items.map(({ location }) => location);
  });
}
