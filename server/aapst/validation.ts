import type { KeyOrder } from './order';
import type { AapstOptions } from './types';

/** Far enough below the largest double that no sum of scaled weights can overflow. */
const MAXIMUM_AMOUNT = 1e100;

export function checkAmount(name: string, amount: number): void {
  if (!isAmount(amount)) {
    throw new RangeError(`The ${name} must be a number from 0 to ${MAXIMUM_AMOUNT}, but is ${describe(amount)}.`);
  }
}

export function checkBulkInput<K, V>(keys: readonly K[], options: AapstOptions<V>): void {
  const { probe = 'guarded', halfLife, values, priorities } = options;
  if (typeof keys?.length !== 'number') throw new TypeError('The keys must be an array.');
  if (probe !== 'guarded' && probe !== 'always') {
    throw new RangeError(`The probe must be "guarded" or "always", but is ${describe(probe)}.`);
  }
  if (halfLife !== undefined && (halfLife === 0 || !isAmount(halfLife))) {
    throw new RangeError(`The half-life must be above 0 and at most ${MAXIMUM_AMOUNT}, but is ${describe(halfLife)}.`);
  }
  checkOnePerKey('values', values, keys.length);
  checkOnePerKey('priorities', priorities, keys.length);
  for (let index = 0; priorities !== undefined && index < priorities.length; index++) {
    if (!isAmount(priorities[index])) checkAmount(`priority at index ${index}`, priorities[index]);
  }
}

/** Each key from `start` to before `end` must follow its predecessor. */
export function checkAscending<K>(keys: readonly K[], order: KeyOrder<K>, start: number, end: number): void {
  for (let index = Math.max(1, start); index < end; index++) {
    const side = order.compare(keys[index - 1], keys[index]);
    if (side < 0) continue;
    const fault = side === 0 ? 'repeats' : 'sorts before';
    throw new RangeError(
      `The keys must be sorted and distinct, but the key at index ${index} ${fault} its predecessor.`,
    );
  }
}

function checkOnePerKey(name: string, list: ArrayLike<unknown> | undefined, keyCount: number): void {
  if (list !== undefined && list.length !== keyCount) {
    throw new RangeError(`There must be as many ${name} as keys, but there are ${list.length} for ${keyCount}.`);
  }
}

function isAmount(amount: number): boolean {
  return typeof amount === 'number' && amount >= 0 && amount <= MAXIMUM_AMOUNT;
}

function describe(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}
