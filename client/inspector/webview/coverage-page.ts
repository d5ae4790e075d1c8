import { errorMessage } from '../../../shared/errors';
import type { Coverage, Overview, Remedy, Share } from '../../../shared/inspector';
import type { LeftOut } from '../../../shared/protocol';
import { counted, formatNumber } from '../../text';
import { button, code, type Content, element, figures, note, show, table, textBox } from './dom';
import type { Page, PageContext } from './page';

const MOST_ROWS = 50;

/** Makes a link that checks a path. */
type PathLink = (path: string) => HTMLElement;

/** What is indexed, what is not, and why. */
export class CoveragePage implements Page {
  readonly element: HTMLElement;
  private readonly totals = element('div');
  private readonly verdict = element('p', { class: 'verdict', role: 'status' });
  private readonly remedy = element('div', { class: 'remedy' });
  private readonly omissions = element('div');
  private readonly breakdown = element('div', { class: 'columns' });
  private readonly pathBox: HTMLInputElement;
  /** The active file at the last update. */
  private activeUri: string | undefined;

  constructor(private readonly context: PageContext) {
    const { host, perform } = context;
    this.pathBox = textBox({ label: 'Path of a file', value: host.view.checkedPath, on: 'enter' }, (path) =>
      this.check(path),
    );
    const rebuild = (): void => perform(host.request('hotSymbols/rebuild', {}));
    this.element = element(
      'section',
      { class: 'document' },
      element(
        'div',
        { class: 'headline' },
        element('h2', { class: 'title' }, 'The index'),
        button({ class: 'secondary', title: 'Read every file again. History is kept.' }, rebuild, 'Rebuild Index'),
      ),
      this.totals,
      element('h2', {}, 'Is this file indexed?'),
      element(
        'div',
        { class: 'toolbar' },
        this.pathBox,
        button({ class: 'secondary' }, () => this.check(this.pathBox.value), 'Check'),
      ),
      this.verdict,
      this.remedy,
      this.omissions,
      this.breakdown,
    );
  }

  isChangedByEditorState(): boolean {
    return this.activeUri !== this.context.host.activeUri;
  }

  async update({ status }: Overview): Promise<void> {
    const { host } = this.context;
    this.activeUri = host.activeUri;
    const [coverage, { answer, remedy }] = await Promise.all([
      host.request('hotSymbols/inspector/coverage', { folder: host.view.folder }),
      this.judge(),
    ]);
    const { indexMilliseconds: time, residentBytes, languages } = coverage;
    show(
      this.totals,
      figures({
        Files: formatNumber(status.files),
        Symbols: formatNumber(status.symbols),
        Skipped: formatNumber(status.skipped),
        'Index time': time === undefined ? 'running' : `${(time / 1000).toFixed(2)} s`,
        'Server memory': `${formatNumber(Math.round(residentBytes / 1e6))} MB`,
      }),
    );
    show(this.verdict, ...answer);
    show(this.remedy, ...(remedy ? this.describeRemedy(remedy) : []));
    const linkTo: PathLink = (path) =>
      button({ class: 'link', 'data-key': path, title: 'See how to bring it in' }, () => this.check(path), path);
    show(this.omissions, ...describeLeftOut(coverage.leftOut, linkTo), ...describeSkipped(coverage, linkTo));
    show(
      this.breakdown,
      element(
        'div',
        {},
        element('h2', {}, 'By language'),
        shareTable('Language', languages, (label) => label),
        ...describeGuessed(coverage),
      ),
      element('div', {}, element('h2', {}, 'By folder'), ...this.describeFolder(coverage)),
    );
  }

  private check(path: string): void {
    this.context.host.view.checkedPath = this.pathBox.value = path.trim();
    this.pathBox.focus();
    this.context.refresh();
  }

  private async judge(): Promise<{ answer: Content[]; remedy?: Remedy }> {
    const { host } = this.context;
    const path = host.view.checkedPath || host.activeUri;
    if (!path) return { answer: ['Give a path, absolute or from the workspace folder, or open a file.'] };
    try {
      const verdict = await host.request('hotSymbols/inspector/file', { path });
      const subject = [!host.view.checkedPath && 'Your latest file ', code(verdict.path)];
      return verdict.indexed
        ? { answer: [...subject, ` is indexed as ${verdict.languageId}, with ${counted(verdict.symbols, 'symbol')}.`] }
        : { answer: [...subject, ` is not indexed: ${verdict.reason}.`], remedy: verdict.remedy };
    } catch (error) {
      return { answer: [errorMessage(error)] };
    }
  }

  private describeRemedy({ text, change }: Remedy): Content[] {
    if (!change) return [element('p', {}, text)];
    const isReady = (change.add ?? change.value) !== undefined;
    const apply = (): void => this.context.host.send({ type: 'setting', change });
    // `show` keeps content that is equal, so the key must tell two changes apart.
    const attributes = { class: isReady ? 'primary' : 'secondary', 'data-key': JSON.stringify(change) };
    return [element('p', {}, text), button(attributes, apply, isReady ? 'Change User Setting' : 'Open Setting')];
  }

  private describeFolder({ entries, entriesOmitted }: Coverage): Content[] {
    const { host, refresh } = this.context;
    const { folder } = host.view;
    const linkTo = (target: string, text: string): HTMLElement => {
      const enter = (): void => {
        host.view.folder = target;
        refresh();
      };
      // An entry that is entered comes back as the last crumb, under the same key, and so keeps the focus.
      return button({ class: 'link', 'data-key': `/${target}` }, enter, text);
    };
    const parts = folder.match(/[^/]*\//g) ?? [];
    const crumbs = parts.map((part, index) => linkTo(parts.slice(0, index + 1).join(''), part));
    return [
      folder !== '' && element('nav', { 'aria-label': 'Folder' }, linkTo('', 'Workspace/'), ...crumbs),
      shareTable('Folder or file', entries, (label) => (label.endsWith('/') ? linkTo(folder + label, label) : label)),
      entriesOmitted > 0 && note(`And ${formatNumber(entriesOmitted)} more, with fewer symbols.`),
    ];
  }
}

function shareTable(heading: string, shares: Share[], describe: (label: string) => Content): HTMLElement {
  if (shares.length === 0) return note('No file is indexed here.');
  const total = shares.reduce((sum, { symbols }) => sum + symbols, 0);
  const rows = shares.map(({ label, files, symbols }) => [
    describe(label),
    formatNumber(files),
    formatNumber(symbols),
    element('progress', { value: symbols, max: total || 1, 'aria-label': 'Share of the symbols' }),
  ]);
  return table(heading, [heading, 'Files', 'Symbols', 'Share'], rows);
}

function describeLeftOut({ byLanguage, byRule, links }: LeftOut, linkTo: PathLink): Content[] {
  return [
    ...section(
      'Languages that are not read',
      ['Language', 'Example', 'Files'],
      byLanguage.map(({ language, files, example }) => [language, linkTo(example), formatNumber(files)]),
    ),
    ...section(
      'Kept out by a rule',
      ['Rule', 'Example', 'Files', 'Folders'],
      byRule.map(({ reason, files, folders, example }) => [
        reason,
        linkTo(example),
        formatNumber(files),
        formatNumber(folders),
      ]),
    ),
    byRule.length > 0 &&
      note(
        'Choose an example to see how to bring it in.',
        byRule.some(({ folders }) => folders > 0) &&
          ' These folders are never entered, so their files are not counted.',
      ),
    ...section(
      'Links that lead outside the workspace',
      ['Link', 'Target'],
      links.map(({ path, target, isFollowed }) => [path, isFollowed ? target : `${target} (not followed)`]),
    ),
  ];
}

/** A table whose first two columns are text, or nothing if it has no rows. */
function section(heading: string, columns: string[], rows: Content[][]): Content[] {
  if (rows.length === 0) return [];
  return [
    element('h2', {}, heading),
    table(heading, columns, rows.slice(0, MOST_ROWS), 2),
    rows.length > MOST_ROWS && note(`And ${formatNumber(rows.length - MOST_ROWS)} more.`),
  ];
}

function describeGuessed({ guessed, guessedOmitted }: Coverage): Content[] {
  if (guessed.length === 0) return [];
  const rows = guessed.map(({ path, encoding }) => [path, encoding]);
  return [
    element('h2', {}, 'Guessed encodings'),
    table('Guessed encodings', ['File', 'Read as'], rows, 2),
    guessedOmitted > 0 && note(`And ${formatNumber(guessedOmitted)} more.`),
    note('These files are not valid UTF-8. If their names look wrong, set files.encoding.'),
  ];
}

function describeSkipped({ skipped, skippedOmitted }: Coverage, linkTo: PathLink): Content[] {
  if (skipped.length === 0) return [];
  const rows = skipped.map(({ path, reason }) => [linkTo(path), reason]);
  return [
    element('h2', {}, 'Skipped'),
    table('Skipped files', ['File', 'Reason'], rows, 2),
    skippedOmitted > 0 && note(`And ${formatNumber(skippedOmitted)} more.`),
  ];
}
