import { scaleBand, scaleLinear } from 'd3-scale';
import { formatNumber } from '../../text';
import { shape } from './dom';

export interface Bar {
  title: string;
  /** Stacked from the bottom. Each is drawn with its key as class. */
  parts: Record<string, number>;
  /** Levels to compare the bar with, likewise. */
  marks?: Record<string, number>;
}

export interface ChartFrame {
  label: string;
  width: number;
  height: number;
  /** Whether the axis counts things, and so has no fractions. */
  isCount: boolean;
}

const MARGIN = { left: 48, top: 8, bottom: 20 };
/** A few bars keep the width that they will have among many. */
const FEWEST_SLOTS = 20;

export function barChart(bars: Bar[], { label, width, height, isCount }: ChartFrame): SVGElement {
  const levels = bars.flatMap(({ parts, marks = {} }) => [sum(Object.values(parts)), ...Object.values(marks)]);
  const y = scaleLinear([0, Math.max(1, ...levels)], [height - MARGIN.bottom, MARGIN.top]).nice(height / 45);
  const slots = Array.from({ length: Math.max(bars.length, FEWEST_SLOTS) }, (_, index) => index);
  const x = scaleBand(slots, [MARGIN.left, width]).padding(0.25);
  const ticks = y.ticks(height / 45).filter((tick) => !isCount || Number.isInteger(tick));
  const grid = ticks.flatMap((tick) => [
    shape('line', { class: 'grid', x1: MARGIN.left, x2: width, y1: y(tick), y2: y(tick) }),
    shape('text', { x: MARGIN.left - 6, y: y(tick) + 4, 'text-anchor': 'end' }, formatNumber(tick)),
  ]);
  const drawBar = ({ title, parts, marks = {} }: Bar, index: number): SVGElement => {
    const left = x(index) ?? 0;
    const [x1, x2] = [left - (x.step() - x.bandwidth()) / 2, left + (x.step() + x.bandwidth()) / 2];
    const values = Object.values(parts);
    return shape(
      'g',
      { class: 'bar' },
      shape('title', {}, title),
      shape('rect', { class: 'column', x: x1, width: x.step(), y: MARGIN.top, height: y(0) - MARGIN.top }),
      ...Object.entries(parts).map(([name, value], level) => {
        const top = y(sum(values.slice(0, level + 1)));
        return shape('rect', { class: name, x: left, width: x.bandwidth(), y: top, height: y(0) - y(value) });
      }),
      ...Object.entries(marks).map(([name, value]) =>
        shape('line', { class: name, x1, x2, y1: y(value), y2: y(value) }),
      ),
    );
  };
  return shape(
    'svg',
    { class: 'chart', role: 'img', 'aria-label': label, viewBox: `0 0 ${width} ${height}` },
    ...grid,
    ...bars.map(drawBar),
    shape('text', { x: MARGIN.left, y: height - 4 }, 'oldest to newest →'),
  );
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
