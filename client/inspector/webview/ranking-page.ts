import { describeRanking } from './declarations';
import { code, element, note, show, textBox } from './dom';
import type { Page, PageContext } from './page';

/** The results for a query, in the picker's order, with the reasons for that order. */
export class RankingPage implements Page {
  readonly element: HTMLElement;
  private readonly results = element('div');

  constructor(private readonly context: PageContext) {
    const { view } = context.host;
    const query = textBox({ label: 'Query to explain', value: view.query, on: 'edit' }, (text) => {
      view.query = text;
      context.refresh();
    });
    const heading = element('h2', {}, 'Why is this symbol ranked here?');
    const toolbar = element('div', { class: 'toolbar' }, query);
    this.element = element('section', { class: 'document' }, heading, toolbar, this.results);
  }

  isChangedByEditorState(): boolean {
    return true;
  }

  async update(): Promise<void> {
    const { host } = this.context;
    const { query } = host.view;
    const ranking = await host.request('hotSymbols/inspector/rank', { query });
    const { activePath } = ranking;
    show(
      this.results,
      note(
        'Type as you would in Go to Symbol. A score is the sum of its terms, and the highest comes first. ',
        ...(activePath
          ? ['Ranked for your cursor in ', code(activePath), ' and your open files.']
          : ['No indexed file is active.']),
      ),
      ...describeRanking(ranking, this.context, 'No symbol matches. Coverage tells whether its file is indexed.'),
    );
  }
}
