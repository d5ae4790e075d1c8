import * as v from 'valibot';
import {
  CompletionItemKind,
  type CompletionItem,
  type CompletionList,
  type Position,
  type Range,
} from 'vscode-languageserver';
import { USE_COMMAND } from '../../shared/protocol';
import { Completer, documentWords, wordBefore } from '../search/completion';
import type { Row } from '../search/rows';
import { completionKindFor } from './kinds';
import { AtPosition, optional, SymbolReference } from './schemas';
import type { Session } from './session';

const MAX_SYMBOLS = 100;
const MAX_WORDS = 2000;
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
    key: engine.finder.keyOf(uri),
    line: range.start.line,
    column: range.start.character,
  };
  const completer = new Completer(engine.index, engine.usage, site);
  if (isBesideOthers) {
    // The other provider knows the type before a dot, and we do not.
    if (word.isMember) return none;
    const rows = word.prefix === '' ? [] : completer.hot(MAX_BESIDE_OTHERS, MIN_WEIGHT_BESIDE_OTHERS);
    return { isIncomplete: true, items: rows.map((row, i) => symbolItem(session, row, i, range, word.prefix)) };
  }
  const items = completer.ranked(MAX_SYMBOLS).map((row, i) => symbolItem(session, row, i, range, word.prefix));
  // VS Code drops its own word suggestions as soon as any provider answers.
  const labels = new Set(items.map(({ label }) => label));
  const initial = word.prefix.slice(0, 1).toLowerCase();
  const words = [...documentWords(text, offset, language)]
    .filter((label) => !labels.has(label) && label.toLowerCase().includes(initial) && completer.allowsWord(label))
    .slice(0, MAX_WORDS);
  return {
    isIncomplete: true,
    items: [...items, ...words.map((label) => ({ label, kind: CompletionItemKind.Text, sortText: `~${label}` }))],
  };
}

function symbolItem(session: Session, row: Row, rank: number, range: Range, prefix: string): CompletionItem {
  const { name, kind, location, path, uses } = session.engine.finder.itemOf(row);
  const support = session.capabilities.textDocument?.completion;
  return {
    label: name,
    kind: completionKindFor(kind, support?.completionItemKind),
    labelDetails: support?.completionItem?.labelDetailsSupport
      ? { description: uses > 0 ? `hot · ${countOf(uses)}` : path }
      : undefined,
    // The editor sorts by its own match first. Filtering a hot name by the typed word makes that match perfect.
    filterText: uses > 0 && prefix !== '' ? prefix : undefined,
    sortText: `${uses > 0 ? '!' : ''}${String(rank).padStart(3, '0')}`,
    textEdit: { range, newText: name },
    command: { title: 'Count this use', command: USE_COMMAND, arguments: [{ name, location }] },
    data: { name, location },
  };
}

/** Plain text, so that nothing in a name or a path is read as markup. */
function detailsOf({ engine }: Session, row: Row): Pick<CompletionItem, 'detail' | 'documentation'> {
  const { name, location, path, uses } = engine.finder.itemOf(row);
  const { line, character } = location.range.start;
  const source = engine.workspace.lineOf(engine.index.fileOf(row).key, line) ?? name;
  return {
    detail: source.slice(Math.max(0, character - 100), character + 200).trim(),
    documentation: `${path}:${line + 1} · ${countOf(uses)}`,
  };
}

function countOf(uses: number): string {
  return `${uses} ${uses === 1 ? 'use' : 'uses'}`;
}
