import { errorMessage } from '../../../shared/errors';
import type { Overview } from '../../../shared/inspector';
import { counted } from '../../text';
import { CostPage } from './cost-page';
import { CoveragePage } from './coverage-page';
import { button, element, note, show } from './dom';
import type { Host, HostEvent } from './host';
import type { Page, PageContext } from './page';
import { RankingPage } from './ranking-page';
import { Tabs } from './tabs';
import { TreePage } from './tree/tree-page';

/** The frame around the pages. It follows the server's state, and keeps the visible page up to date. */
export class App {
  private readonly pages: Record<string, Page>;
  private readonly tabs: Tabs;
  private readonly summary = element('span', { class: 'summary' });
  private readonly progress = element('div', { class: 'indexing' });
  private readonly failure = element('div', { class: 'failure', role: 'alert' });
  private readonly outage = element('div', { class: 'placeholder', role: 'status' });
  private readonly content: HTMLElement;
  private isServerRunning = false;
  private isStale = false;
  private isUpdating = false;

  constructor(private readonly host: Host) {
    const context: PageContext = {
      host,
      refresh: () => this.refresh(),
      perform: (request) => void request.then(context.refresh, (error) => show(this.failure, errorMessage(error))),
    };
    this.pages = {
      Tree: new TreePage(context),
      Cost: new CostPage(),
      Ranking: new RankingPage(context),
      Coverage: new CoveragePage(context),
    };
    const panels = Object.fromEntries(Object.entries(this.pages).map(([label, page]) => [label, page.element]));
    this.tabs = new Tabs('Inspector', panels, (label) => {
      host.view.page = label;
      this.refresh();
    });
    this.tabs.select(host.view.page);
    const header = element('header', {}, this.tabs.list, this.summary);
    this.content = element('main', { hidden: '' }, header, this.progress, this.failure, ...this.tabs.panels);
  }

  mount(parent: HTMLElement): void {
    parent.append(this.content, this.outage);
    this.host.saveView();
    this.host.connect((event) => this.receive(event));
  }

  private receive(event: HostEvent): void {
    if (event.type === 'editorState' && !this.pages[this.tabs.selected].isChangedByEditorState?.()) return;
    if (event.type === 'page') this.tabs.select((this.host.view.page = event.label));
    if (event.type === 'server') {
      this.isServerRunning = event.state === 'running';
      this.content.hidden = !this.isServerRunning;
      this.outage.hidden = this.isServerRunning;
      show(this.outage, ...this.describeOutage(event.state));
    }
    this.refresh();
  }

  private describeOutage(state: 'starting' | 'running' | 'down'): HTMLElement[] {
    if (state === 'running') return [];
    if (state === 'starting') return [element('h2', {}, 'The server is starting'), note('The index will appear here.')];
    const run = (command: 'restartServer' | 'showLog') => () => this.host.send({ type: 'command', command });
    return [
      element('h2', {}, 'The server is off'),
      note('It kept crashing, so it was not started again. Your history is kept.'),
      element(
        'div',
        { class: 'toolbar' },
        button({ class: 'primary' }, run('restartServer'), 'Restart Server'),
        button({ class: 'secondary' }, run('showLog'), 'Show Log'),
      ),
    ];
  }

  private refresh(): void {
    this.host.saveView();
    this.isStale = true;
    if (!this.isUpdating) void this.updateUntilCurrent();
  }

  /** One update at a time: answers cannot arrive out of order, and a burst of changes costs two updates. */
  private async updateUntilCurrent(): Promise<void> {
    this.isUpdating = true;
    while (this.isStale && this.isServerRunning) {
      this.isStale = false;
      try {
        const overview = await this.host.request('hotSymbols/inspector/overview', {});
        this.showStatus(overview);
        await this.pages[this.tabs.selected].update(overview);
        show(this.failure);
      } catch (error) {
        if (!this.isStale) show(this.failure, `The inspector could not be updated: ${errorMessage(error)}`);
      }
    }
    this.isUpdating = false;
  }

  private showStatus({ status: { state, names, found, pending }, height }: Overview): void {
    show(this.summary, counted(names, 'name'), height > 0 && ` on ${counted(height, 'level')}`);
    if (state === 'ready') return show(this.progress);
    const text = pending > 0 ? `Indexing: ${counted(pending, 'file')} to read` : 'Indexing: looking for files';
    show(this.progress, text, element('progress', { value: found - pending, max: found, 'aria-hidden': true }));
  }
}
