import * as v from 'valibot';
import {
  LSPErrorCodes,
  ResponseError,
  type DocumentHighlight,
  type Location,
  type Position,
  type Range,
} from 'vscode-languageserver';
import { findReferences, locationOf, rangeOf } from '../engine/references';
import { nameHash } from '../extract/mentions/hashes';
import { namesAt } from './names-at';
import { ReadingProgress } from './reading-progress';
import { AtPosition, optional } from './schemas';
import type { Session } from './session';

const References = v.object({
  ...AtPosition.entries,
  context: optional(v.object({ includeDeclaration: optional(v.boolean()) })),
  workDoneToken: optional(v.union([v.string(), v.number()])),
});

/** References and highlights by name. */
export function serveReferences(session: Session): void {
  const { engine } = session;
  session.handle('textDocument/references', References, async (params, token): Promise<Location[] | null> => {
    // A document that was just opened or edited is not in the index yet.
    await engine.whenReady();
    const subject = subjectAt(session, params.textDocument.uri, params.position);
    if (!subject) return null;
    const progress = new ReadingProgress(session, params.workDoneToken);
    const isCancelled = (): boolean => token.isCancellationRequested || progress.isCancelled;
    const references = await findReferences(engine, {
      ...subject,
      includeDeclarations: params.context?.includeDeclaration ?? false,
      onProgress: (read, total) => progress.report(read, total),
      isCancelled,
    }).finally(() => progress.end());
    if (isCancelled()) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    return references.map((place) => locationOf(place, subject.name));
  });

  session.handle('textDocument/documentHighlight', AtPosition, async ({ textDocument: { uri }, position }) => {
    const name = subjectAt(session, uri, position)?.name;
    if (name === undefined) return null;
    const occurrences = await engine.workspace.contents.occurrencesIn(engine.finder.addressOf(uri), name, true);
    const highlights = occurrences.map((place): DocumentHighlight => ({ range: rangeOf(place, name) }));
    // In a comment or a string, the editor's own highlighting of the word serves better.
    return highlights.some(({ range }) => touches(range, position)) ? highlights : null;
  });
}

/** The name at a position, unless another extension serves the language. */
function subjectAt(session: Session, uri: string, position: Position): { name: string; family: string } | undefined {
  const { index } = session.engine;
  const open = session.documentAt(uri);
  if (!open || session.isServedElsewhere(open.language.id)) return undefined;
  // A component stands at the start of its file, where its name does not.
  const first =
    position.line + position.character === 0 ? session.engine.finder.declarationAt(uri, position) : undefined;
  const names = first === undefined ? namesAt(open.document, position) : [index.nameOf(first).text];
  const isKnown = (name: string): boolean =>
    index.mentions.ofName(nameHash(name)) > 0 || index.names.idOf(name) !== undefined;
  const name = names.find(isKnown) ?? names.at(-1);
  return name === undefined ? undefined : { name, family: open.language.family };
}

function touches({ start, end }: Range, { line, character }: Position): boolean {
  return start.line === line && start.character - 1 <= character && character <= end.character;
}
