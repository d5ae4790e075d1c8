import { extractDeclarations } from '../../../server/extract/extractor';
import { casualties, damagedCopies } from '../../unit/extract/damage';
import type { SourceFile } from './corpora';
import type { FullParser } from './full-parse';

export interface Harm {
  slips: number;
  /** How many of them cost a declaration other than the one they are in. */
  toUs: number;
  toTreeSitter: number;
}

const FILES = 150;
const SLIPS_PER_FILE = 24;
const LONGEST_FILE = 60_000;

/** Makes seeded slips in an even sample of the files. */
export function measureHarm(files: SourceFile[], fullParser?: FullParser): Harm {
  const harm = { slips: 0, toUs: 0, toTreeSitter: 0 };
  const short = files.filter(({ text }) => text.length < LONGEST_FILE);
  const sample = short.filter((_, index) => index % Math.ceil(short.length / FILES) === 0);
  sample.forEach(({ text, language }, index) => {
    const ours = extractDeclarations(text, language);
    const theirs = fullParser?.read(text).references ?? [];
    for (const damage of damagedCopies(text, language, SLIPS_PER_FILE, 1_299_709 * (index + 1))) {
      harm.slips++;
      if (casualties(ours, extractDeclarations(damage.text, language), damage).length > 0) harm.toUs++;
      if (casualties(theirs, fullParser?.read(damage.text).references ?? [], damage).length > 0) harm.toTreeSitter++;
    }
  });
  return harm;
}
