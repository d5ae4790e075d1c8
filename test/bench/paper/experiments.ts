import { BALANCED, DECAYING, GUARDED, MAP, mean, PAPER, run, SPLAY, worst } from './contenders';
import { shifting, skewed, sortedSweep, type Workload, zipf } from './workloads';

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

const SIZE = 100_000;
const SKEWS = [0, 0.25, 0.5, 0.75, 0.9, 1];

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
        comparisons: draws.reduce((sum, lookups) => sum + mean(run(contender, size, lookups).costs), 0) / draws.length,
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
    const { costs } = run(contender, SIZE, lookups);
    const points: Point[] = [];
    for (let end = windowLength; end <= costs.length; end += windowLength) {
      const window = costs.subarray(end - windowLength, end);
      points.push({ panel: 'Worst', contender: contender.name, x: end, comparisons: worst(window) });
      points.push({ panel: 'Mean', contender: contender.name, x: end, comparisons: mean(window) });
    }
    return points;
  });
}

export function compareWorkloads(seed: number, progress: Progress): { comparisons: Table; nanoseconds: Table } {
  const workloads: [string, Workload][] = [
    ...SKEWS.map((skew): [string, Workload] => [`p = ${skew}`, skewed(skew)]),
    ['Zipf', zipf],
    ['Shifting hot set', shifting(0.9, 20_000)],
    ['Sorted sweep', sortedSweep],
  ];
  const trees = [...PLOTTED, DECAYING];
  const comparisons = [['Workload', ...trees.map(({ name }) => name)]];
  const nanoseconds = [[...comparisons[0], MAP.name]];
  for (const [name, workload] of workloads) {
    progress(`workloads: ${name}`);
    const lookups = workload(SIZE, 1_000_000, seed);
    const runs = [...trees, MAP].map((contender) => {
      globalThis.gc?.();
      return run(contender, SIZE, lookups);
    });
    const counted = runs.slice(0, trees.length);
    comparisons.push([name, ...counted.map(({ costs }) => `${mean(costs).toFixed(2)} / ${worst(costs)}`)]);
    nanoseconds.push([name, ...runs.map((timed) => timed.nanoseconds.toFixed(0))]);
  }
  return { comparisons, nanoseconds };
}

/** Shows whether a lead survives other draws of the hot keys. */
export function spreadOverSeeds(firstSeed: number, progress: Progress): Table {
  const columns = SKEWS.map((skew) => {
    progress(`seeds: p = ${skew}`);
    const ratios = Array.from({ length: 21 }, (_, draw) => {
      const lookups = skewed(skew)(SIZE, 100_000, firstSeed + draw);
      const [guarded, ...rivals] = [GUARDED, BALANCED, SPLAY].map((tree) => mean(run(tree, SIZE, lookups).costs));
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
