import * as v from 'valibot';
import type { Location } from 'vscode-languageserver';
import { whileReading } from './reading-progress';
import { AtPosition, optional } from './schemas';
import type { Session } from './session';

const References = v.object({
  ...AtPosition.entries,
  context: optional(v.object({ includeDeclaration: optional(v.boolean()) })),
  workDoneToken: optional(v.union([v.string(), v.number()])),
});

export function serveReferences(session: Session): void {
  const { engine } = session;
  session.handle('textDocument/references', References, async (params, token): Promise<Location[] | null> => {
    // The language of a document that was just opened may not be known yet.
    await engine.whenReady();
    const document = session.documentToServe(params.textDocument.uri);
    if (!document) return null;
    const includeDeclarations = params.context?.includeDeclaration ?? false;
    const references = await whileReading(session, token, params.workDoneToken, (options) =>
      engine.referencesAt(document, params.position, { ...options, includeDeclarations }),
    );
    return references ?? null;
  });

  session.handle('textDocument/documentHighlight', AtPosition, async ({ textDocument: { uri }, position }, token) => {
    const document = session.documentToServe(uri);
    const ranges = document && (await engine.highlights(document, position, () => token.isCancellationRequested));
    // With no answer, as in a comment or a string, the editor highlights the word itself.
    return ranges?.map((range) => ({ range })) ?? null;
  });
}
