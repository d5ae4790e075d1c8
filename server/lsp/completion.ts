import * as v from 'valibot';
import {
  CompletionItemKind,
  type CompletionItem,
  type CompletionList,
  type Position,
  type Range,
} from 'vscode-languageserver';
import { USE_COMMAND, type SearchItem } from '../../shared/protocol';
import { completionKindFor } from './kinds';
import { AtPosition, optional, SymbolReference } from './schemas';
import type { Session } from './session';

const Resolve = v.looseObject({ label: v.string(), data: optional(SymbolReference) });

export function serveCompletion(session: Session): void {
  session.handle('textDocument/completion', AtPosition, ({ textDocument, position }) =>
    complete(session, textDocument.uri, position),
  );
  session.handle('completionItem/resolve', Resolve, (completionItem) => {
    const found = completionItem.data && session.engine.declarationLine(completionItem.data);
    if (!found) return completionItem;
    const { path, location, uses } = found.item;
    // Both are plain text, so that nothing in a name or a path is read as markup.
    const documentation = `${path}:${location.range.start.line + 1} · ${countOf(uses)}`;
    return { ...completionItem, detail: found.source, documentation };
  });
}

function complete(session: Session, uri: string, position: Position): CompletionList {
  const { engine, documents, roles } = session;
  const none = { isIncomplete: false, items: [] };
  const document = documents.get(uri);
  const languageId = document && engine.languageIdOf(document);
  if (!document || !languageId || roles.completedElsewhere.includes(languageId)) return none;
  const isBesideOthers = roles.servedElsewhere.includes(languageId);
  const completion = engine.complete({ document, position, isBesideOthers, openUris: documents.keys() });
  if (!completion) return none;

  const { prefix, range, suggestions } = completion;
  const items = suggestions.map(({ text: label, item, hasPrefix }, rank): CompletionItem => {
    const shown = item ? symbolItem(session, item, range) : { label, kind: CompletionItemKind.Text };
    // The editor sorts by its own match first. Filtering a hot name by the typed word makes that match perfect.
    if (isBesideOthers) return { ...shown, filterText: prefix, sortText: `!${rank}` };
    // With the prefix as it was typed, all of these match equally well, and the editor keeps their order.
    const filterText = hasPrefix && !label.startsWith(prefix) ? prefix + label.slice(prefix.length) : undefined;
    return { ...shown, filterText, sortText: String(rank).padStart(4, '0') };
  });
  return { isIncomplete: true, items };
}

function symbolItem(session: Session, { name, kind, location, path, uses }: SearchItem, range: Range): CompletionItem {
  const support = session.capabilities.textDocument?.completion;
  return {
    label: name,
    kind: completionKindFor(kind, support?.completionItemKind),
    labelDetails: support?.completionItem?.labelDetailsSupport
      ? { description: uses > 0 ? `hot · ${countOf(uses)}` : path }
      : undefined,
    textEdit: { range, newText: name },
    command: { title: 'Count this use', command: USE_COMMAND, arguments: [{ name, location }] },
    data: { name, location },
  };
}

function countOf(uses: number): string {
  return `${uses} ${uses === 1 ? 'use' : 'uses'}`;
}
