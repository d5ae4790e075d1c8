import type { Location } from 'vscode-languageserver';
import { AtPosition } from './schemas';
import type { Session } from './session';

export function serveDefinition(session: Session): void {
  const { engine } = session;
  session.handle('textDocument/definition', AtPosition, async (params): Promise<Location[] | null> => {
    session.loneGuess = undefined;
    const document = session.documentToServe(params.textDocument.uri);
    if (!document) return null;
    const { certainty, items, isJump } = await engine.definition(document, params.position);
    if (certainty === 'guess' && items.length === 1) session.loneGuess = items[0].location;
    // With several answers there is no telling which one the person took.
    if (isJump && !session.options.reportsJumps) engine.useIfIndexed(items[0]);
    return items.map(({ location }) => location);
  });
}
