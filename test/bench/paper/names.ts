import { execFileSync } from 'node:child_process';
import { ensureCtags, sourceFolder } from '../sources';
import { seededRandom, shuffled } from './workloads';

/** A sorted sample of the distinct names that Ctags finds declared in the JDK, Go and Rust sources. */
export function realNames(count: number, seed: number): string[] {
  ensureCtags();
  const listing = execFileSync(
    'ctags',
    ['-R', '-x', '--_xformat=%N', '--sort=no', '--quiet', '--extras=-{anonymous}', '--languages=Java,Go,Rust', '.'],
    { cwd: sourceFolder('large'), encoding: 'utf8', maxBuffer: 2 ** 30, stdio: 'pipe' },
  );
  const all = [...new Set(listing.match(/^\w+$/gm))].sort();
  if (all.length < count) throw new Error(`The sources declare ${all.length} names, and ${count} are needed.`);
  const sample = shuffled(all.length, seededRandom(seed)).subarray(0, count).sort();
  // A match is a slice of the whole listing, which compares more slowly than a string of its own.
  return Array.from(sample, (index) => Buffer.from(all[index]).toString());
}
