// A list of declarations, each with the terms of its score.
import type { RankedItem, Ranking } from '../../../shared/inspector';
import type { RankReason } from '../../../shared/protocol';
import { counted } from '../../text';
import { button, code, element, note } from './dom';
import type { PageContext } from './page';

export function describeRanking(ranking: Ranking, context: PageContext, whenEmpty: string): HTMLElement[] {
  const { items, omitted, hint, ranksKnown } = ranking;
  if (items.length === 0) return [note(hint ?? whenEmpty)];
  const list = element('ol', { class: 'declarations' }, ...items.map((item) => describe(item, ranksKnown, context)));
  return omitted > 0 ? [list, note(`${counted(omitted, 'more declaration')} with a lower score.`)] : [list];
}

function describe(item: RankedItem, ranksKnown: number, { host, perform }: PageContext): HTMLElement {
  const { name, containerName, location, path, uses, rank, reasons } = item;
  const place = `${path}:${location.range.start.line + 1}`;
  const action = (label: string, act: () => void): HTMLElement => {
    const key = JSON.stringify([label, name, location]);
    return button({ class: 'link', 'data-key': key, 'aria-label': `${label} ${name} in ${place}` }, act, label);
  };
  const standing = rank === undefined ? `Not in the first ${ranksKnown}` : `Rank ${rank}`;
  return element(
    'li',
    {},
    element(
      'div',
      { class: 'headline' },
      element('span', { class: 'title' }, code(name), containerName && element('span', {}, ` in ${containerName}`)),
      action('Open', () => host.send({ type: 'open', location })),
      uses > 0 && action('Forget', () => perform(host.request('hotSymbols/forget', { name, location }))),
    ),
    element(
      'div',
      { class: 'place' },
      `${place} · ${counted(uses, 'use')} · name mentioned in ${counted(item.mentionedIn, 'file')}`,
    ),
    reasons ? describeScore(standing, reasons) : note('It does not match the query.'),
  );
}

function describeScore(standing: string, reasons: RankReason[]): HTMLElement {
  const score = reasons.reduce((sum, { points }) => sum + points, 0);
  const term = ({ label, points }: RankReason): HTMLElement =>
    element('span', { class: 'term' }, `${label} `, element('b', {}, `${points < 0 ? '' : '+'}${round(points)}`));
  const total = element('span', { class: 'standing' }, `${standing}, score ${round(score)}`);
  return element('div', { class: 'score' }, total, ...reasons.map(term));
}

function round(points: number): string {
  return `${Number(points.toFixed(2))}`.replace('-', '−');
}
