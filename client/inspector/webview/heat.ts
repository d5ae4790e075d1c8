// How hot a pair looks. Heat is the number of uses, with older ones counting for less.
import { element } from './dom';

/** Coldest first. A pair is in the last band whose `least` it reaches. */
export const HEAT_BANDS = [
  { least: 0, label: 'unused' },
  { least: Number.MIN_VALUE, label: 'under 2' },
  { least: 2, label: '2–5' },
  { least: 5, label: '5+' },
];

export function heatClass(heat: number): string {
  return `heat-${HEAT_BANDS.findLastIndex(({ least }) => heat >= least)}`;
}

export function formatHeat(heat: number): string {
  return heat > 0 && heat < 0.05 ? '<0.1' : heat.toFixed(heat < 10 ? 1 : 0);
}

export function heatSwatch(heat: number): HTMLElement {
  return element('span', { class: `swatch ${heatClass(heat)}` });
}
