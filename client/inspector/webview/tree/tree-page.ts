import type { HotName, InspectedLookup, LookupTrace, Overview, TreeNode } from '../../../../shared/inspector';
import type { Status } from '../../../../shared/protocol';
import { button, element, note, show, textBox } from '../dom';
import type { Page, PageContext } from '../page';
import { Tabs } from '../tabs';
import type { ViewState } from '../view-state';
import { TreeCanvas } from './canvas';
import { Collapsible } from './collapsible';
import { hotList } from './hot-list';
import { treeLegend } from './legend';
import { LookupPlayer } from './lookup-player';
import { nodesOf, sceneAt, stillDescribes } from './playback';
import { SelectionPane } from './selection-pane';

const NO_LOOKUP: LookupTrace = { steps: [], moves: [] };
/** The oldest are folded again beyond this, which keeps requests and the drawing small. */
const MOST_UNFOLDED = 300;
const LEAST_WIDTH_FOR_THREE_LEVELS = 640;
/** On a page that is less high, a lookup needs the room of the legend and of the lower pane. */
const LEAST_HEIGHT_FOR_EVERYTHING = 640;

/** The tree, the lookup being shown on it, and the panes beside it. */
export class TreePage implements Page {
  readonly element: HTMLElement;
  private readonly view: ViewState;
  private readonly canvas: TreeCanvas;
  private readonly player: LookupPlayer;
  private readonly selection: SelectionPane;
  private readonly panes: Tabs;
  private readonly legend: Collapsible;
  private readonly lowerPane: Collapsible;
  private readonly traceBox: HTMLInputElement;
  private readonly body: HTMLElement;
  private readonly hotPane = element('div', { class: 'pane' });
  private readonly placeholder = element('div', { class: 'placeholder', hidden: '' });
  private hot: HotName[] = [];
  private tree: TreeNode | null = null;
  private trace = NO_LOOKUP;
  private usedName: string | undefined;
  private levels = 0;
  /** The serial of the last real lookup; unset until the first update. */
  private lastSerial: number | undefined;
  private isLastDismissed = false;
  /** What the view was last fitted to. */
  private subject: string | undefined;
  private nodeToReveal: string | undefined;
  private unfoldedSinceLookup: string[] = [];
  /** Whether `view.tracedName` is as it was typed, and may be a query. */
  private isTraceUnresolved = false;

  constructor(private readonly context: PageContext) {
    const { host, refresh } = context;
    const view = (this.view = host.view);
    this.canvas = new TreeCanvas({
      select: (node, name) => this.select(node, name),
      unfold: ({ name }) => this.unfold(name),
      fold: (node) => this.fold(node),
    });
    this.player = new LookupPlayer({
      positionChanged: () => this.showStep(),
      trace: (name) => this.traceName(name),
      dismiss: () => this.dismissLookup(),
      goToSymbol: () => host.send({ type: 'command', command: 'goToSymbol' }),
    });
    this.selection = new SelectionPane(context, (name) => this.unfold(name));
    const panes = { 'Hot list': this.hotPane, Steps: this.player.stepList, Selection: this.selection.element };
    this.panes = new Tabs('Details', panes, (label) => {
      view.pane = label;
      view.isPaneOpen = true;
      refresh();
    });
    this.panes.select(view.pane);
    const traced = view.tracedQuery || view.tracedName;
    this.traceBox = textBox({ label: 'Name to trace', value: traced, on: 'enter' }, (text) => this.traceQuery(text));
    const traceButton = button({ class: 'secondary' }, () => this.traceQuery(this.traceBox.value), 'Trace');
    const legend = treeLegend();
    const aside = element('aside');
    this.legend = new Collapsible(legend, 'Legend', 'M8 7v5M8 4v1.5M8 1.5a6.5 6.5 0 1 0 .01 0', (isOpen) => {
      view.isLegendOpen = isOpen;
      refresh();
    });
    this.lowerPane = new Collapsible(aside, 'Lower Pane', 'M3.5 6L8 10.5L12.5 6', (isOpen) => {
      view.isPaneOpen = isOpen;
      refresh();
    });
    aside.append(element('div', { class: 'pane-tabs' }, this.panes.list, this.lowerPane.button), ...this.panes.panels);
    const buttons = [traceButton, ...this.canvas.zoomButtons, this.legend.button];
    const toolbar = element('div', { class: 'toolbar' }, this.traceBox, ...buttons);
    const stage = element('div', { class: 'stage' }, toolbar, this.player.bar, this.canvas.element, legend);
    this.body = element('div', { class: 'tree-body' }, stage, aside);
    this.element = element('section', { class: 'tree-page' }, this.body, this.placeholder);
    new ResizeObserver(() => {
      this.collapseToFit();
      if (this.levels > 0 && this.levels !== this.levelsThatFit()) refresh();
    }).observe(document.body);
  }

  isChangedByEditorState(): boolean {
    return !this.selection.element.hidden;
  }

  async update({ status, hot, lookups }: Overview): Promise<void> {
    const { view } = this;
    const last = lookups.at(-1);
    const isLive = this.noteLookup(last?.serial ?? 0);
    if (this.isTraceUnresolved) await this.resolveTrace();
    const { tracedName, tracedQuery: query } = view;
    const isTrace = tracedName !== '';
    const real = this.isLastDismissed ? undefined : last;
    const lookup = isTrace ? await this.context.host.request('hotSymbols/inspector/trace', { name: tracedName }) : real;
    const { nodeToReveal } = this;
    const outlineBefore = [this.levels, this.tree?.size].join();
    const tree = await this.fetchTree(lookup);
    this.tree = tree;
    this.hot = hot;
    this.body.hidden = !tree;
    this.placeholder.hidden = Boolean(tree);
    if (!tree) return show(this.placeholder, ...describeEmptiness(status));

    const trace = lookup?.trace && stillDescribes(lookup.trace, tree) ? lookup.trace : undefined;
    const subject = JSON.stringify([isTrace ? tracedName : real?.serial, Boolean(trace)]);
    const isNew = isLive || subject !== this.subject;
    this.subject = subject;
    this.trace = trace ?? NO_LOOKUP;
    this.usedName = lookup?.cost.learned ? lookup.name : undefined;
    this.player.show(lookup && { lookup, isTrace, query, trace }, isNew);
    if (isNew) this.unfoldedSinceLookup = [];
    this.collapseToFit();
    // A view that the person has panned or zoomed is left alone as the tree grows.
    const hasOutgrownFit = this.canvas.isFitted && outlineBefore !== [this.levels, tree.size].join();
    this.draw();
    if (isNew || hasOutgrownFit) this.canvas.fit();
    if (isLive) this.canvas.animate('steps and moves');
    if (nodeToReveal !== undefined) this.canvas.reveal(nodeToReveal);
    if (nodeToReveal === this.nodeToReveal) this.nodeToReveal = undefined;
    show(
      this.hotPane,
      hotList(hot, view.selectedName, (name) => this.revealHotName(name)),
    );
    if (!this.selection.element.hidden) await this.selection.update();
  }

  /** Says whether a real lookup has just been made. It then takes the place of whatever was shown. */
  private noteLookup(serial: number): boolean {
    const isLive = this.lastSerial !== undefined && serial !== this.lastSerial && serial > 0;
    this.lastSerial = serial;
    if (isLive) {
      this.isLastDismissed = false;
      this.view.tracedName = this.view.tracedQuery = this.traceBox.value = '';
      this.context.host.saveView();
    }
    return isLive;
  }

  /** Text that is no name stands for its first row in the picker. */
  private async resolveTrace(): Promise<void> {
    const { view, context } = this;
    const query = view.tracedName;
    this.isTraceUnresolved = false;
    if (query === '' || (await context.host.request('hotSymbols/inspector/trace', { name: query })).found) return;
    // Text that is refused as a query, as an overlong one is, is traced as it stands.
    const ranking = await context.host.request('hotSymbols/inspector/rank', { query }).catch(() => undefined);
    const best = ranking?.items.find(({ isFile }) => !isFile);
    if (best && view.tracedName === query) [view.tracedName, view.tracedQuery] = [best.name, query];
    context.host.saveView();
  }

  private collapseToFit(): void {
    const hasRoom = this.trace === NO_LOOKUP || document.body.clientHeight >= LEAST_HEIGHT_FOR_EVERYTHING;
    this.legend.show(this.view.isLegendOpen ?? hasRoom);
    this.lowerPane.show(this.view.isPaneOpen ?? hasRoom);
  }

  private fetchTree(lookup: InspectedLookup | undefined): Promise<TreeNode | null> {
    const { unfolded, folded } = this.view;
    this.levels = this.levelsThatFit();
    return this.context.host.request('hotSymbols/inspector/tree', {
      levels: this.levels,
      unfold: [...unfolded, ...nodesOf(lookup?.trace ?? NO_LOOKUP)],
      fold: folded,
    });
  }

  private levelsThatFit(): number {
    return document.body.clientWidth < LEAST_WIDTH_FOR_THREE_LEVELS ? 2 : 3;
  }

  private draw(): void {
    if (!this.tree) return;
    const { trace, view } = this;
    this.canvas.draw(sceneAt(this.tree, trace, this.player.position, this.usedName), view.selectedName, {
      path: nodesOf(trace),
      end: trace.steps.at(-1)?.node,
      unfolded: this.unfoldedSinceLookup.filter((name) => view.unfolded.includes(name)),
    });
  }

  private showStep(): void {
    this.draw();
    const step = this.trace.steps.at(this.player.position);
    if (step) return this.canvas.reveal(step.node);
    this.canvas.fit();
    this.canvas.animate('moves');
  }

  private traceQuery(text: string): void {
    this.traceName(text, { mayBeQuery: true });
  }

  private traceName(name: string, { mayBeQuery = false } = {}): void {
    this.view.tracedName = this.traceBox.value = name.trim();
    this.view.tracedQuery = '';
    this.isTraceUnresolved = mayBeQuery;
    this.context.refresh();
  }

  private dismissLookup(): void {
    this.isLastDismissed = true;
    this.canvas.element.focus();
    this.traceName('');
  }

  private select(node: TreeNode, name: string): void {
    this.view.selection = node.promoted ? [node.promoted.name, node.name] : [node.name];
    this.view.selectedName = name;
    this.panes.select((this.view.pane = 'Selection'));
    this.view.isPaneOpen = true;
    this.context.refresh();
  }

  private revealHotName(name: string): void {
    const seat = this.hot.find((hot) => hot.name === name)?.seat;
    if (!seat) return;
    this.view.selection = [...new Set([name, seat.node])];
    this.view.selectedName = name;
    this.unfold(seat.node);
  }

  private unfold(name: string): void {
    const { view } = this;
    view.unfolded = [...view.unfolded.filter((other) => other !== name), name].slice(-MOST_UNFOLDED);
    view.folded = view.folded.filter((other) => other !== name);
    this.unfoldedSinceLookup.push(name);
    this.nodeToReveal = name;
    this.context.refresh();
  }

  private fold(node: TreeNode): void {
    const { view } = this;
    const inside = new Set(namesIn(node));
    view.unfolded = view.unfolded.filter((name) => !inside.has(name));
    view.folded = [...view.folded, node.name].slice(-MOST_UNFOLDED);
    this.nodeToReveal = node.name;
    this.context.refresh();
  }
}

function namesIn(node: TreeNode | undefined): string[] {
  return node ? [node.name, ...namesIn(node.left), ...namesIn(node.right)] : [];
}

function describeEmptiness({ state }: Status): HTMLElement[] {
  return state === 'indexing'
    ? [element('h2', {}, 'Reading the workspace'), note('The tree appears with the first names.')]
    : [
        element('h2', {}, 'No symbols are indexed'),
        note('Open a folder of source code. Coverage tells why a file is left out.'),
      ];
}
