import * as v from 'valibot';
import {
  CompletionItemKind,
  type CompletionItem,
  type CompletionList,
  type Position,
  type Range,
} from 'vscode-languageserver';
import { splitLines } from '../../shared/lines';
import { USE_COMMAND, type EditorState } from '../../shared/protocol';
import { Pattern } from '../match/pattern';
import { parseQuery } from '../match/query';
import { Completer } from '../rank/completion/completer';
import { documentWords } from '../rank/completion/document-words';
import { wordBefore } from '../rank/completion/site';
import type { Row } from '../index/rows';
import { completionKindFor } from './kinds';
import { AtPosition, optional, SymbolReference } from './schemas';
import type { Session } from './session';

const MAX_ITEMS = 2000;
const MAX_BESIDE_OTHERS = 3;
/** To go on top of another provider's list, a name needs the weight of one use within the last 200. */
const MIN_WEIGHT_BESIDE_OTHERS = 0.25;
const Resolve = v.looseObject({ label: v.string(), data: optional(SymbolReference) });

export function serveCompletion(session: Session): void {
  session.handle('textDocument/completion', AtPosition, ({ textDocument, position }) =>
    complete(session, textDocument.uri, position),
  );
  session.handle('completionItem/resolve', Resolve, (item) => {
    const row = item.data && session.engine.finder.locate(item.data);
    return row === undefined ? item : { ...item, ...detailsOf(session, row) };
  });
}

function complete(session: Session, uri: string, position: Position): CompletionList {
  const { engine } = session;
  const none = { isIncomplete: false, items: [] };
  const open = session.documentAt(uri);
  if (!open || !engine.switches.completion || session.roles.completedElsewhere.includes(open.language.id)) return none;
  const { document, language } = open;
  const isBesideOthers = session.isServedElsewhere(language.id);
  const [text, offset] = [document.getText(), document.offsetAt(position)];
  const word = isBesideOthers && !engine.switches.hotCompletions ? undefined : wordBefore(text, offset, language);
  if (!word) return none;

  const range = { start: document.positionAt(offset - word.prefix.length), end: document.positionAt(offset) };
  engine.usage.refresh();
  const site = {
    ...word,
    language,
    offset,
    address: engine.finder.addressOf(uri),
    line: range.start.line,
    column: range.start.character,
  };
  const completer = new Completer(engine.index, engine.usage, site);
  if (isBesideOthers) {
    // The other provider knows the type before a dot, and we do not.
    if (word.isMember) return none;
    const rows = word.prefix === '' ? [] : completer.hot(MAX_BESIDE_OTHERS, MIN_WEIGHT_BESIDE_OTHERS);
    // The editor sorts by its own match first. Filtering a hot name by the typed word makes that match perfect.
    const items = rows.map((row, i) => ({
      ...symbolItem(session, row, range),
      filterText: word.prefix,
      sortText: `!${i}`,
    }));
    return { isIncomplete: true, items };
  }
  const state = session.withOpenUris<EditorState>({ activeUri: uri });
  const scorer = engine.finder.scorerFor(new Pattern(engine.index, parseQuery('')), state);
  // VS Code drops its own word suggestions as soon as any provider answers, so the document's words are offered too.
  const suggestions = completer.ranked(scorer, documentWords(text, site)).slice(0, MAX_ITEMS);
  const items = suggestions.map(({ text: label, row, hasPrefix }, rank) => ({
    ...(row === undefined ? { label, kind: CompletionItemKind.Text } : symbolItem(session, row, range)),
    // With the prefix as it was typed, all of these match equally well, and the editor keeps their order.
    filterText: hasPrefix && !label.startsWith(word.prefix) ? word.prefix + label.slice(word.prefix.length) : undefined,
    sortText: String(rank).padStart(4, '0'),
  }));
  return { isIncomplete: true, items };
}

function symbolItem(session: Session, row: Row, range: Range): CompletionItem {
  const { name, kind, location, path, uses } = session.engine.finder.itemOf(row);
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

/** Plain text, so that nothing in a name or a path is read as markup. */
function detailsOf({ engine }: Session, row: Row): Pick<CompletionItem, 'detail' | 'documentation'> {
  const { name, location, path, uses } = engine.finder.itemOf(row);
  const { line, character } = location.range.start;
  const text = engine.workspace.contents.textOf(engine.index.fileOf(row).address);
  const source = text === undefined ? name : (splitLines(text, line + 1)[line] ?? name);
  return {
    detail: source.slice(Math.max(0, character - 100), character + 200).trim(),
    documentation: `${path}:${line + 1} · ${countOf(uses)}`,
  };
}

function countOf(uses: number): string {
  return `${uses} ${uses === 1 ? 'use' : 'uses'}`;
}
