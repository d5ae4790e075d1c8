import { describeRanking } from '../declarations';
import { button, code, element, note, show, textBox } from '../dom';
import type { PageContext } from '../page';

/** The declarations of the selected node's names, and how each ranks. */
export class SelectionPane {
  readonly element: HTMLElement;
  private readonly names = element('div', { class: 'names' });
  private readonly query: HTMLInputElement;
  private readonly declarations = element('div');

  constructor(
    private readonly context: PageContext,
    private readonly showHome: (name: string) => void,
  ) {
    const { view } = context.host;
    this.query = textBox({ label: 'Rank for a query', value: view.selectionQuery, on: 'edit' }, (text) => {
      view.selectionQuery = text;
      context.refresh();
    });
    this.element = element('div', { class: 'pane selection' }, this.names, this.query, this.declarations);
  }

  async update(): Promise<void> {
    const { host, refresh } = this.context;
    const { selection, selectedName: name, selectionQuery: query } = host.view;
    this.query.hidden = name === '';
    if (name === '') return show(this.declarations, note('Select a node to see its declarations and how they rank.'));
    const ranking = await host.request('hotSymbols/inspector/rank', { query, name });
    const choice = (other: string): HTMLElement => {
      const choose = (): void => {
        host.view.selectedName = other;
        refresh();
      };
      return button({ class: 'choice', 'data-key': other, 'aria-pressed': other === name }, choose, code(other));
    };
    const home = button({ class: 'link', 'data-key': `${name} home` }, () => this.showHome(name), 'Show home');
    show(this.names, ...selection.map(choice), home);
    show(this.declarations, ...describeRanking(ranking, this.context, 'This name is no longer in the index.'));
  }
}
