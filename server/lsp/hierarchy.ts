// Implementations, the type hierarchy and the call hierarchy.
import * as v from 'valibot';
import { SymbolKind, type CallHierarchyItem, type Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { HierarchyItem, HierarchyOptions } from '../engine';
import { whileReading } from './reading-progress';
import { AtPosition, Position as PositionSchema, Uri } from './schemas';
import type { Session } from './session';

const OfItem = v.object({
  item: v.object({ uri: Uri, kind: v.number(), selectionRange: v.object({ start: PositionSchema }) }),
});

type Query<Result> = (document: TextDocument, position: Position, options: HierarchyOptions) => Promise<Result[]>;

export function serveHierarchies(session: Session): void {
  const { engine } = session;
  const atPosition = <Result>(method: string, query: Query<Result>): void =>
    session.handle(method, AtPosition, async ({ textDocument, position }, token) => {
      await engine.whenReady();
      const document = session.documentToServe(textDocument.uri);
      const found =
        document && (await whileReading(session, token, undefined, (options) => query(document, position, options)));
      return found?.length ? found : null;
    });
  // An item's file need not be open.
  const ofItem = <Result>(method: string, query: Query<Result>): void =>
    session.handle(method, OfItem, async ({ item: { uri, kind, selectionRange } }, token) => {
      await engine.whenReady();
      const document = kind === SymbolKind.File ? undefined : (session.documents.get(uri) ?? engine.documentAt(uri));
      return document
        ? whileReading(session, token, undefined, (options) => query(document, selectionRange.start, options))
        : [];
    });

  atPosition('textDocument/implementation', async (...at) =>
    (await engine.implementations(...at)).map(({ location }) => location),
  );
  atPosition('textDocument/prepareTypeHierarchy', async (document, position) =>
    (await engine.hierarchyRoots(document, position, 'types')).map(protocolItem),
  );
  ofItem('typeHierarchy/supertypes', async (...at) => (await engine.supertypes(...at)).map(protocolItem));
  ofItem('typeHierarchy/subtypes', async (...at) => (await engine.subtypes(...at)).map(protocolItem));
  atPosition('textDocument/prepareCallHierarchy', async (document, position) =>
    (await engine.hierarchyRoots(document, position, 'calls')).map(protocolItem),
  );
  ofItem('callHierarchy/incomingCalls', async (...at) =>
    (await engine.callers(...at)).map(({ item, ranges }) => ({ from: protocolItem(item), fromRanges: ranges })),
  );
  ofItem('callHierarchy/outgoingCalls', async (...at) =>
    (await engine.callees(...at)).map(({ item, ranges }) => ({ to: protocolItem(item), fromRanges: ranges })),
  );
}

/** The items of both hierarchies have this shape. */
function protocolItem({ name, kind, containerName, path, location, range }: HierarchyItem): CallHierarchyItem {
  const detail = containerName ? `${containerName} · ${path}` : path;
  return { name, kind, detail, uri: location.uri, range, selectionRange: location.range };
}
