import {
  BALANCED,
  BEFORE_LAST_FIRST,
  costsOf,
  DECAYING,
  decaying,
  GUARDED,
  mean,
  PAPER,
  SPLAY,
  worst,
} from './contenders';
import { shifting, skewed, sortedSweep, workingSet, type Workload, zipf } from './workloads';

export type Progress = (step: string) => void;
/** Rows of cells, the heading first. */
export type Table = string[][];

export interface Point {
  panel: string;
  contender: string;
  x: number;
  comparisons: number;
}

export const PLOTTED = [BALANCED, SPLAY, PAPER, GUARDED];

export const SIZE = 100_000;
const SKEWS = [0, 0.25, 0.5, 0.75, 0.9, 1];
export const WORKLOADS: [string, Workload][] = [
  ...SKEWS.map((skew): [string, Workload] => [`p = ${skew}`, skewed(skew)]),
  ['Zipf', zipf],
  ['Shifting hot set', shifting(0.9, 20_000)],
  ['Sorted sweep', sortedSweep],
  ['Working set', workingSet],
];

/** The paper's first experiment: mean comparisons against the number of keys, at five skews. */
export function meanAgainstSize(seed: number, progress: Progress): Point[] {
  return [0, 0.25, 0.5, 0.75, 1].flatMap((skew) =>
    [100, 300, 1000, 3000, 10_000, 30_000, SIZE].flatMap((size) => {
      progress(`mean against size: p = ${skew}, n = ${size}`);
      // Where the few hottest keys happen to fall moves every curve, so each point averages several draws.
      const draws = [0, 1, 2].map((draw) => skewed(skew)(size, 100_000, seed + draw));
      return PLOTTED.map((contender) => ({
        panel: `p = ${skew}`,
        contender: contender.name,
        x: size,
        comparisons: draws.reduce((sum, lookups) => sum + mean(costsOf(contender, size, lookups)), 0) / draws.length,
      }));
    }),
  );
}

/** The paper's second experiment: the worst and the mean cost in each window of a long run at p = 0.9. */
export function costPerWindow(seed: number, progress: Progress): Point[] {
  const windowLength = 50_000;
  const lookups = skewed(0.9)(SIZE, 5_000_000, seed);
  return PLOTTED.flatMap((contender) => {
    progress(`cost per window: ${contender.name}`);
    const costs = costsOf(contender, SIZE, lookups);
    const points: Point[] = [];
    for (let end = windowLength; end <= costs.length; end += windowLength) {
      const window = costs.subarray(end - windowLength, end);
      points.push({ panel: 'Worst', contender: contender.name, x: end, comparisons: worst(window) });
      points.push({ panel: 'Mean', contender: contender.name, x: end, comparisons: mean(window) });
    }
    return points;
  });
}

export function compareWorkloads(seed: number, progress: Progress): Table {
  const trees = [...PLOTTED, DECAYING];
  const rows = WORKLOADS.map(([name, workload]) => {
    progress(`workloads: ${name}`);
    const lookups = workload(SIZE, 1_000_000, seed);
    return [name, ...trees.map((tree) => meanAndWorst(costsOf(tree, SIZE, lookups)))];
  });
  return [['Workload', ...trees.map(({ name }) => name)], ...rows];
}

/** Ways to follow a working set, in the tree of a small project and of a large one. */
export function compareOnBursts(seed: number, progress: Progress): Table {
  const sizes = [1500, SIZE];
  const draws = sizes.map((size) => workingSet(size, 200_000, seed));
  const rows = [BALANCED, SPLAY, GUARDED, DECAYING, BEFORE_LAST_FIRST, decaying(12), decaying(6)].map((tree) => {
    progress(`bursts: ${tree.name}`);
    return [tree.name, ...sizes.map((size, index) => meanAndWorst(costsOf(tree, size, draws[index])))];
  });
  return [['Tree', ...sizes.map((size) => `${size.toLocaleString('en')} keys`)], ...rows];
}

/** Shows whether a lead survives other draws of the hot keys. */
export function spreadOverSeeds(firstSeed: number, progress: Progress): Table {
  const columns = SKEWS.map((skew) => {
    progress(`seeds: p = ${skew}`);
    const ratios = Array.from({ length: 21 }, (_, draw) => {
      const lookups = skewed(skew)(SIZE, 100_000, firstSeed + draw);
      const [guarded, ...rivals] = [GUARDED, BALANCED, SPLAY].map((tree) => mean(costsOf(tree, SIZE, lookups)));
      return guarded / Math.min(...rivals);
    });
    return ratios.sort((a, b) => a - b).map((ratio) => ratio.toFixed(2));
  });
  return [
    ['Seed', ...SKEWS.map((skew) => `p = ${skew}`)],
    ['Best', ...columns.map((ratios) => ratios[0])],
    ['Median', ...columns.map((ratios) => ratios[ratios.length >>> 1])],
    ['Worst', ...columns.map((ratios) => ratios[ratios.length - 1])],
  ];
}

function meanAndWorst(costs: Int32Array): string {
  return `${mean(costs).toFixed(2)} / ${worst(costs)}`;
}
