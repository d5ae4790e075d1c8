import type { HotName } from '../../../../shared/inspector';
import { formatNumber } from '../../../text';
import { button, code, note, table } from '../dom';
import { formatHeat, heatSwatch } from '../heat';

export function hotList(names: HotName[], selectedName: string, reveal: (name: string) => void): HTMLElement {
  if (names.length === 0) return note('Nothing is hot yet. Symbols that you go to will be listed here.');
  const rows = names.map(({ name, heat, uses, depth }) => [
    button(
      { class: 'row', title: `Reveal ${name} in the tree`, 'data-key': name, 'aria-current': name === selectedName },
      () => reveal(name),
      heatSwatch(heat),
      code(name),
    ),
    formatNumber(uses),
    formatHeat(heat),
    `${depth}`,
  ]);
  return table('Hot list', ['Name', 'Uses', 'Heat', 'Depth'], rows);
}
