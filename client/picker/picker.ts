import { isDeepStrictEqual } from 'node:util';
import {
  CancellationTokenSource,
  Disposable,
  type LogOutputChannel,
  type QuickInputButton,
  ThemeIcon,
  Uri,
  ViewColumn,
  commands,
  window,
} from 'vscode';
import { errorMessage } from '../../shared/errors';
import type { SearchItem, SearchResult } from '../../shared/protocol';
import { reportingFailure } from '../commands';
import type { ServerConnection } from '../connection/server-connection';
import { editorState } from '../editor-state';
import { findNamedFiles } from '../foreign/find-files';
import { withPosition } from '../foreign/find-position';
import { findUnlisted } from '../foreign/find-unlisted';
import type { OtherProviders } from '../foreign/other-providers';
import { openFile, openLocation } from '../locations';
import { readSetting } from '../settings';
import { counted } from '../text';
import { answerRows } from './answer-rows';
import { ForeignSearch } from './foreign-search';
import { LatestSearch, type SearchInFlight } from './latest-search';
import { merged } from './merge';
import { Overloads } from './overloads';
import { Preview } from './preview';
import {
  FORGET,
  type Row,
  builtInSearchRow,
  isSameRow,
  isWholeFile,
  noticeRow,
  symbolRow,
  withIconOnlyLabel,
} from './rows';

const MOST_ROWS = 100;
const RESTART_COMMAND = 'hotSymbols.restartServer';
const EXPLAIN: QuickInputButton = { iconPath: new ThemeIcon('question'), tooltip: 'Explain the Ranking' };

/** One showing of "Go to Symbol", from opening to accept or Escape. */
export class Picker {
  private readonly list = window.createQuickPick<Row>();
  /** `sortByLabel` has long been there, but is not in the stable API. */
  private readonly canKeepOrder = 'sortByLabel' in this.list;
  /** Taken before a preview changes it. */
  private readonly editorState = editorState();
  private readonly searches = new LatestSearch<SearchResult>(
    (query) => this.startSearch(query),
    (outcome, isRefresh) => this.showOutcome(outcome, isRefresh),
  );
  private readonly foreign: ForeignSearch;
  private readonly preview: Preview;
  private readonly overloads = new Overloads((symbols) =>
    this.server.requestInBackground('hotSymbols/parameters', { symbols }),
  );
  private readonly subscriptions: Disposable;
  private explains = false;
  private outcome: PromiseSettledResult<SearchResult> | undefined;
  private shownRows: Row[] = [];
  /** How many rows stay on top of other providers': all down to the one that the person had moved to when those came. */
  private keptRows = 0;
  /** Set when Enter came before the answer to what was typed. */
  private waitingAccept: ViewColumn | undefined;
  private closing: Promise<void> | undefined;

  constructor(
    private readonly server: ServerConnection,
    providers: OtherProviders,
    log: LogOutputChannel,
    private readonly onClose: (whenSettled: Promise<void>) => void,
  ) {
    const { list } = this;
    this.preview = new Preview(log);
    if (readSetting('otherProviders')) void providers.start();
    this.foreign = new ForeignSearch(
      async (query, isWanted) =>
        (await Promise.all([findNamedFiles(query), findUnlisted(server, providers, query, isWanted)])).flat(),
      () => this.showForeign(),
      (error) => log.warn(`Other providers' symbols could not be merged: ${errorMessage(error)}`),
    );
    Object.assign(list, this.canKeepOrder ? { sortByLabel: false } : { matchOnDescription: true });
    list.title = 'Hot Symbols';
    list.placeholder = 'A name, a file or a pasted line. Narrow it with kind:class, in:path or lang:go';
    list.buttons = [EXPLAIN];
    this.subscriptions = Disposable.from(
      list,
      list.onDidChangeValue(() => this.search()),
      list.onDidChangeActive(([row]) => this.previewRow(row)),
      list.onDidAccept(() => this.accept(ViewColumn.Active, list.selectedItems[0])),
      list.onDidTriggerButton(() => this.toggleExplanations()),
      list.onDidTriggerItemButton(({ button, item }) =>
        button === FORGET ? this.forget(item) : this.choose(item, ViewColumn.Beside),
      ),
      list.onDidHide(() => this.close()),
      server.onDidChangeState(() => this.search()),
      server.onNotification('hotSymbols/statusChanged', () => this.searches.refresh()),
      server.onNotification('hotSymbols/historyChanged', () => this.searches.refresh()),
    );
  }

  show(query: string): void {
    this.list.value = query;
    this.list.show();
    this.search();
  }

  acceptToSide(): void {
    this.accept(ViewColumn.Beside, this.list.items[this.focusedIndex]);
  }

  /** Resolves once the preview is gone. `go` opens what was chosen; without it the editor is back as it was. */
  close(go?: () => Promise<void>): Promise<void> {
    if (!this.closing) {
      this.searches.cancel();
      this.foreign.cancel();
      this.closing = this.preview.end(go);
      this.subscriptions.dispose();
      this.onClose(this.closing);
    }
    return this.closing;
  }

  private search(): void {
    this.keptRows = 0;
    this.waitingAccept = undefined;
    this.list.busy = true;
    if (this.server.state === 'starting') this.showRows([noticeRow('clock', 'The server is starting…')]);
    this.searches.search(this.list.value);
    if (this.list.value.trim() !== '' && readSetting('otherProviders')) this.foreign.search(this.list.value);
    else this.foreign.cancel();
  }

  private startSearch(query: string): SearchInFlight<SearchResult> {
    const cancellation = new CancellationTokenSource();
    const params = { query, limit: MOST_ROWS, ...this.editorState, explain: this.explains };
    return {
      result: this.server.request('hotSymbols/search', params, cancellation.token),
      cancel: () => cancellation.cancel(),
    };
  }

  private showOutcome(outcome: PromiseSettledResult<SearchResult>, isRefresh: boolean): void {
    const { list } = this;
    const focused = isRefresh && this.focusedIndex > 0 ? list.activeItems[0] : undefined;
    this.outcome = outcome;
    list.busy = this.foreign.isWaiting;
    list.keepScrollPosition = isRefresh;
    list.title = outcome.status === 'fulfilled' ? titleOf(outcome.value) : 'Hot Symbols';
    const rows = outcome.status === 'fulfilled' ? this.rowsOf(outcome.value) : [this.errorRow(outcome.reason)];
    // Setting the rows moves the focus to the top, and would undo an arrow key that has not been reported yet.
    if (!isRefresh || !isDeepStrictEqual(rows, this.shownRows)) {
      this.showRows(rows);
      // A refresh must not take the focus from a row that the user has moved to.
      const stillThere = focused && list.items.find((row) => isSameRow(row, focused));
      if (stillThere) list.activeItems = [stillThere];
    }

    if (outcome.status === 'fulfilled') void this.showParameters(outcome.value);

    if (this.isWaitingForAnySymbol) return;
    const column = this.waitingAccept;
    this.waitingAccept = undefined;
    if (column !== undefined && list.items[0].symbol) void this.choose(list.items[0], column);
  }

  private async showParameters({ items }: SearchResult): Promise<void> {
    const hasMore = await this.overloads.learn(items);
    if (hasMore && this.outcome && this.searches.isAnswered) this.showOutcome(this.outcome, true);
  }

  private showForeign(): void {
    const { list, outcome } = this;
    if (!outcome || !this.searches.isAnswered) return;
    this.keptRows = this.focusedIndex > 0 ? this.focusedIndex + 1 : 0;
    if (this.foreign.items.length > 0 || !list.items[0].symbol || this.waitingAccept !== undefined)
      this.showOutcome(outcome, true);
    else list.busy = false;
  }

  /** New rows have the focus on the first, but `activeItems` holds an old row until the editor has reported that. */
  private get focusedIndex(): number {
    return Math.max(0, this.list.items.indexOf(this.list.activeItems[0]));
  }

  /** A near match is no reason to stop waiting: another provider may have the very name. */
  private get isWaitingForAnySymbol(): boolean {
    const [{ symbol }] = this.list.items;
    return this.foreign.isWaiting && (!symbol || (symbol.isNearMatch === true && this.focusedIndex === 0));
  }

  private rowsOf(result: SearchResult): Row[] {
    const items = merged(result.items, this.foreign.items, result.text ?? '', this.keptRows);
    const rows = items.map((item) => symbolRow(item, this.overloads.parametersOf(item)));
    return answerRows(result, rows, this.foreign.isWaiting);
  }

  private errorRow(error: unknown): Row {
    return this.server.state === 'down'
      ? noticeRow('debug-restart', 'The server kept crashing. Restart it', [RESTART_COMMAND])
      : noticeRow('error', errorMessage(error));
  }

  private showRows(rows: Row[]): void {
    this.shownRows = rows;
    this.list.items = [...rows, builtInSearchRow(this.list.value)].map((row) => ({
      ...(this.canKeepOrder ? row : withIconOnlyLabel(row)),
      alwaysShow: true,
    }));
  }

  private previewRow(row: Row | undefined): void {
    // Opening the picker focuses its first row, which is no reason to change the editor.
    const isUntouched = !this.preview.isStarted && this.list.value === '' && row === this.list.items[0];
    if (row?.symbol && !isUntouched) this.preview.show(row.symbol);
  }

  private accept(column: ViewColumn, row: Row | undefined): void {
    if (this.searches.isAnswered && (row?.command || !this.isWaitingForAnySymbol))
      void this.choose(row ?? this.list.items[0], column);
    else this.waitingAccept = column;
  }

  private async choose({ symbol, command }: Row, column: ViewColumn): Promise<void> {
    if (symbol) return reportingFailure(`open ${symbol.path}`, () => this.open(symbol, this.preview.columnFor(column)));
    if (!command) return;
    if (command[0] !== RESTART_COMMAND) await this.close();
    await commands.executeCommand(...command);
  }

  private async open(chosen: SearchItem, column: ViewColumn): Promise<void> {
    if (isWholeFile(chosen)) return this.close(() => openFile(Uri.parse(chosen.location.uri), column));
    const query = this.list.value;
    let symbol = chosen;
    await this.close(async () => {
      symbol = await withPosition(chosen);
      await openLocation(symbol.location, column);
    });
    const { name, location, isForeign, isFile, uses } = symbol;
    if (isFile) return;
    if (isForeign && uses === 0) await this.server.requestInBackground('hotSymbols/useProvided', { symbol, query });
    else await this.server.requestInBackground('hotSymbols/use', { name, location, query });
  }

  private async forget({ symbol }: Row): Promise<void> {
    if (!symbol) return;
    const { name, location } = symbol;
    await reportingFailure(`forget ${name}`, () => this.server.request('hotSymbols/forget', { name, location }));
  }

  private toggleExplanations(): void {
    this.explains = !this.explains;
    this.searches.refresh();
  }
}

function titleOf({ cost, isIndexing }: SearchResult): string {
  const parts = [counted(cost.comparisons, 'tree comparison'), `${counted(cost.namesScanned, 'name')} scanned`];
  return `Hot Symbols${isIndexing ? ' (still indexing)' : ''} · ${parts.join(' · ')} · ${cost.milliseconds.toFixed(1)} ms`;
}
