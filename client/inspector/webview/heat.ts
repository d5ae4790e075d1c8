// How hot a pair looks. Heat is the number of uses, with older ones counting for less.
import { element } from './dom';

/** Coldest first. A pair is in the last band whose `least` it reaches, so the labels are of rounded heat. */
export const HEAT_BANDS = [
  { least: 0, label: 'unused' },
  { least: Number.MIN_VALUE, label: '≤1' },
  { least: 1.5, label: '2–4' },
  { least: 4.5, label: '5+' },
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
