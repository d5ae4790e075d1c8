import { BALANCED, type Contender, DECAYING, DESCENT_ONLY, GUARDED, MAP, SPLAY } from './contenders';
import { type Progress, type Table, WORKLOADS } from './experiments';
import { skewed } from './workloads';

const TIMED = [BALANCED, SPLAY, DESCENT_ONLY, GUARDED, DECAYING, MAP];
const LOOKUPS_A_TURN = 50_000;

/** The time of a lookup among sorted names: the balanced tree's in nanoseconds, and the others' as multiples of it. */
export function timeLookups(names: string[], seed: number, progress: Progress): Table {
  // This run only warms the compiler.
  timeInTurns(TIMED, names, skewed(0.5)(names.length, 200_000, seed));
  const rows = WORKLOADS.map(([name, workload]) => {
    progress(`time: ${name}`);
    const [balanced, ...others] = timeInTurns(TIMED, names, workload(names.length, 1_000_000, seed));
    return [name, `${balanced.toFixed(0)} ns`, ...others.map((time) => (time / balanced).toFixed(2))];
  });
  return [['Workload', ...TIMED.map(({ name }) => name)], ...rows];
}

export function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Nanoseconds a lookup for each contender. They take turns, so that a busy moment of the machine slows them all. */
function timeInTurns(contenders: Contender[], names: string[], lookups: Int32Array): number[] {
  const structures = contenders.map((contender) => contender.build(names, compareNames));
  const milliseconds = contenders.map(() => 0);
  globalThis.gc?.();
  for (let start = 0; start < lookups.length; start += LOOKUPS_A_TURN) {
    const turn = Array.from(lookups.subarray(start, start + LOOKUPS_A_TURN), (index) => names[index]);
    structures.forEach((has, index) => {
      const before = cpuMilliseconds();
      if (!turn.every((name) => has(name))) throw new Error(`${contenders[index].name} lost a name.`);
      milliseconds[index] += cpuMilliseconds() - before;
    });
  }
  return milliseconds.map((total) => (total * 1e6) / lookups.length);
}

/** One test of order and one of equality. Two tests of order would be slower, and would flatter a tree that saves some. */
function compareNames(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}
