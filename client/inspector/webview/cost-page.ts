import type { Overview, RecordedLookup, RecordedSearch } from '../../../shared/inspector';
import { counted, formatNumber } from '../../text';
import { barChart, sum } from './bar-chart';
import { code, type Content, element, figures, note, show, table } from './dom';
import type { Page } from './page';

const SERIES = { find: 'Find', restructure: 'Restructure', balanced: 'Plain search', bound: 'Bound' };

/** What recent lookups and searches cost. */
export class CostPage implements Page {
  readonly element: HTMLElement;
  private readonly lookups = element('div');
  private readonly searches = element('div');
  private readonly lookupRows = element('div');
  private readonly searchRows = element('div');
  private overview: Overview | undefined;

  constructor() {
    const asTable = (summary: string, rows: HTMLElement): HTMLElement =>
      element('details', {}, element('summary', {}, summary), rows);
    this.element = element(
      'section',
      { class: 'document' },
      element('h2', {}, 'Key comparisons for each lookup'),
      this.lookups,
      asTable('Lookups as a table', this.lookupRows),
      element('h2', {}, 'Fuzzy searches'),
      this.searches,
      asTable('Searches as a table', this.searchRows),
    );
    new ResizeObserver(() => this.overview && this.update(this.overview)).observe(this.element);
  }

  update(overview: Overview): void {
    const { lookups, searches } = (this.overview = overview);
    const width = this.lookups.clientWidth;
    if (width === 0) return;
    show(this.lookups, ...chartLookups(lookups, width));
    show(this.searches, ...chartSearches(searches, width));
    show(this.lookupRows, tabulateLookups(lookups));
    show(this.searchRows, tabulateSearches(searches));
    this.lookupRows.parentElement!.hidden = lookups.length === 0;
    this.searchRows.parentElement!.hidden = searches.length === 0;
  }
}

function chartLookups(lookups: RecordedLookup[], width: number): Content[] {
  if (lookups.length === 0) return [note('No lookups since the server started. Go to a symbol to make one.')];
  const totals = lookups.map(({ cost }) => cost.find + cost.restructure);
  const plain = lookups.map(({ cost }) => cost.balanced);
  const bars = lookups.map(({ name, cost: { find, restructure, balanced, bound } }) => ({
    title: `${name}: find ${find}, restructure ${restructure}, plain search ${balanced}, bound ${bound}`,
    parts: { find, restructure },
    marks: { balanced, bound },
  }));
  const keys = Object.entries(SERIES).map(([name, label]) =>
    element('span', {}, element('span', { class: `swatch ${name}` }), label),
  );
  return [
    figures({
      Mean: mean(totals).toFixed(1),
      Worst: formatNumber(Math.max(...totals)),
      'Plain mean': mean(plain).toFixed(1),
      'Plain worst': formatNumber(Math.max(...plain)),
      Bound: formatNumber(bars[bars.length - 1].marks.bound),
    }),
    barChart(bars, {
      label: `Comparisons in the last ${counted(bars.length, 'lookup')}`,
      width,
      height: 200,
      isCount: true,
    }),
    element('div', { class: 'legend' }, ...keys),
    note(
      'A plain search descends the same balanced tree and learns nothing. No lookup can exceed the bound. ',
      lookups.every(({ cost }) => cost.restructure === 0) &&
        'Restructuring costs 0: pairs move without comparing names.',
    ),
  ];
}

function chartSearches(searches: RecordedSearch[], width: number): Content[] {
  if (searches.length === 0) return [note('No searches since the server started. Typing in Go to Symbol makes them.')];
  const chart = (label: string, field: 'namesScanned' | 'milliseconds', digits: number): Content[] => {
    const values = searches.map((search) => search[field]);
    const format = (value: number): string => formatNumber(Number(value.toFixed(digits)));
    const bars = searches.map(({ query }, i) => ({
      title: `“${query}”: ${format(values[i])}`,
      parts: { scan: values[i] },
    }));
    const spread = element('span', {}, ` mean ${format(mean(values))}, worst ${format(Math.max(...values))}`);
    return [element('h3', {}, label, spread), barChart(bars, { label, width, height: 100, isCount: digits === 0 })];
  };
  return [
    note('Matching part of a name is a scan, so its cost is not counted in tree comparisons.'),
    ...chart('Names scanned', 'namesScanned', 0),
    ...chart('Milliseconds', 'milliseconds', 1),
  ];
}

function tabulateLookups(lookups: RecordedLookup[]): HTMLElement {
  const fields = Object.keys(SERIES) as (keyof typeof SERIES)[];
  const rows = lookups.map(({ name, cost }) => [code(name), ...fields.map((field) => formatNumber(cost[field]))]);
  return table('Lookups, newest first', ['Name', ...Object.values(SERIES)], rows.reverse());
}

function tabulateSearches(searches: RecordedSearch[]): HTMLElement {
  const rows = searches.map(({ query, namesScanned, milliseconds }) => [
    query === '' ? '(nothing typed)' : code(query),
    formatNumber(namesScanned),
    milliseconds.toFixed(1),
  ]);
  return table('Searches, newest first', ['Query', 'Names scanned', 'Milliseconds'], rows.reverse());
}

function mean(values: number[]): number {
  return sum(values) / values.length;
}
