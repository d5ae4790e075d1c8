import { type Content, element } from '../dom';
import { HEAT_BANDS, heatSwatch } from '../heat';

export function treeLegend(): HTMLElement {
  const key = (title: string, ...content: Content[]): HTMLElement => element('span', { title }, ...content);
  const mark = (classes: string, text: string): HTMLElement => element('span', { class: classes }, text);
  return element(
    'div',
    { class: 'legend', role: 'group', 'aria-label': 'Legend' },
    key(
      'The name that lives at this node. Earlier names are to its left.',
      mark('letter', 'Q'),
      "a name's home, in sorted order",
    ),
    key(
      'The hottest name from below that no higher node holds.',
      mark('letter', 'P'),
      'a used name, promoted from below',
    ),
    key('The comparisons of a lookup, in order.', mark('badge compared', '1'), 'compared'),
    key('The lookup passed without comparing.', mark('badge skipped', '–'), 'skipped'),
    key('A name that the lookup moved.', mark('swatch moved', ''), 'moved'),
    key(
      'The number of uses, with older ones counting for less.',
      'Heat:',
      ...HEAT_BANDS.flatMap(({ least, label }) => [heatSwatch(least), label]),
    ),
  );
}
