import * as v from 'valibot';
import {
  CompletionItemKind,
  CompletionTriggerKind,
  type CompletionItem,
  type CompletionList,
  type Position,
} from 'vscode-languageserver';
import { USE_COMMAND } from '../../shared/protocol';
import type { Completion, Suggestion } from '../engine';
import { completionKindFor } from './kinds';
import { AtPosition, optional, SymbolReference } from './schemas';
import type { Session } from './session';

const UNDECLARED_KINDS = {
  word: CompletionItemKind.Text,
  keyword: CompletionItemKind.Keyword,
  member: CompletionItemKind.Property,
};

const Resolve = v.looseObject({
  label: v.string(),
  data: optional(v.object({ ...SymbolReference.entries, isUnlisted: optional(v.boolean()) })),
});
const Request = v.object({ ...AtPosition.entries, context: optional(v.object({ triggerKind: v.number() })) });

export function serveCompletion(session: Session): void {
  session.handle('textDocument/completion', Request, ({ textDocument, position, context }) =>
    complete(session, textDocument.uri, position, context?.triggerKind === CompletionTriggerKind.TriggerCharacter),
  );
  session.handle('completionItem/resolve', Resolve, (completionItem) => {
    const { data } = completionItem;
    const found = data && session.engine.declarationLine(data, session.documents.get(data.location.uri));
    if (!found) return completionItem;
    const { path, line, uses, source } = found;
    // Both are plain text, so that nothing in a name or a path is read as markup.
    const documentation = `${path}:${line + 1}${uses === undefined ? '' : ` · ${countOf(uses)}`}`;
    return { ...completionItem, detail: source, documentation };
  });
}

function complete(session: Session, uri: string, position: Position, needsAccessor: boolean): CompletionList {
  const { engine, documents, roles } = session;
  const none = { isIncomplete: false, items: [] };
  const document = documents.get(uri);
  const languageId = document && engine.languageIdOf(document);
  if (!document || !languageId || roles.completedElsewhere.includes(languageId)) return none;
  const isBesideOthers = roles.servedElsewhere.includes(languageId);
  const completion = engine.complete({ document, position, isBesideOthers, needsAccessor, openUris: documents.keys() });
  if (!completion) return none;
  const items = completion.suggestions.map((suggestion, rank) =>
    isBesideOthers
      ? leadingItem(session, completion, suggestion, rank)
      : ownItem(session, completion, suggestion, rank),
  );
  return { isIncomplete: true, items };
}

/** A row of a list that is all ours. */
function ownItem(
  session: Session,
  { prefix, range }: Completion,
  suggestion: Suggestion,
  rank: number,
): CompletionItem {
  const { text, hasPrefix, item } = suggestion;
  // With the prefix as it was typed, all of these match equally well, and the editor keeps their order.
  const filterText = hasPrefix && !text.startsWith(prefix) ? prefix + text.slice(prefix.length) : undefined;
  const description = heatOf(suggestion) ?? (suggestion.isListed ? item?.path : undefined);
  return Object.assign(itemOf(session, suggestion, description), {
    textEdit: item && { range, newText: text },
    filterText,
    sortText: String(rank).padStart(4, '0'),
  });
}

/**
 * A row on top of another provider's list. The editor sorts by its own match first, and filtering by the typed word
 * makes that match perfect. A match that includes the accessor beats one that does not, so the row replaces that too.
 */
function leadingItem(session: Session, completion: Completion, suggestion: Suggestion, rank: number): CompletionItem {
  const { prefix, range, accessor } = completion;
  const start = { ...range.start, character: range.start.character - accessor.length };
  return {
    ...itemOf(session, suggestion, heatOf(suggestion) ?? 'likely'),
    textEdit: { range: { start, end: range.end }, newText: accessor + suggestion.text },
    filterText: accessor + prefix,
    sortText: `!${rank}`,
    preselect: (accessor !== '' && rank === 0) || undefined,
  };
}

function itemOf(session: Session, suggestion: Suggestion, description: string | undefined): CompletionItem {
  const { text: label, item, role, isListed } = suggestion;
  const support = session.capabilities.textDocument?.completion;
  const labelDetails = description && support?.completionItem?.labelDetailsSupport ? { description } : undefined;
  if (!item) return { label, labelDetails, kind: UNDECLARED_KINDS[role ?? 'word'] };
  const reference = { name: item.name, location: item.location };
  return {
    label,
    labelDetails,
    kind: completionKindFor(item.kind, support?.completionItemKind),
    command: isListed ? { title: 'Count this use', command: USE_COMMAND, arguments: [reference] } : undefined,
    data: isListed ? reference : { isUnlisted: true, ...reference },
  };
}

function heatOf({ item }: Suggestion): string | undefined {
  return item?.uses ? `hot · ${countOf(item.uses)}` : undefined;
}

function countOf(uses: number): string {
  return `${uses} ${uses === 1 ? 'use' : 'uses'}`;
}
