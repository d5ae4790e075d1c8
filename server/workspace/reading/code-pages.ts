// Guesses the code page of a file that is not UTF-8.
import iconv from 'iconv-lite';
import type * as Detector from 'jschardet';

export const WESTERN = 'windows-1252';
/** What source code was commonly saved in. All of them leave line ends as they are. */
const DOUBLE_BYTE = ['gb18030', 'big5hkscs', 'cp932', 'euc_jis_2004', 'cp949'];
const LATIN = ['cp1250', 'cp1252', 'cp1254'];
const OTHER_ALPHABETS = ['cp874', 'koi8-r', 'cp866', 'cp1251', 'cp1253', 'cp1255', 'cp1256'];
/** It is much the commonest, so another guess must be this many times as sure. */
const WESTERN_LEAD = 1.5;
const SAMPLE_BYTES = 4096;
/** The second byte of a double-byte character may be ASCII, from `@` up. */
const FOREIGN_WORD = /[A-Za-z]{0,20}[\x80-\xff][\x40-\x7e\x80-\xff]{0,200}/g;
const FOREIGN_PHRASE = /[^\r\n]{0,40}[\x80-\xff][^\r\n]{0,200}/g;

export function guessCodePage(bytes: Buffer): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is large, and few workspaces need it
  const { detectAll } = require('jschardet') as typeof Detector;
  const { sample, isLatin } = sampleOf(bytes);
  const detectEncodings = [...DOUBLE_BYTE, ...LATIN, ...(isLatin ? [] : OTHER_ALPHABETS)];
  const guesses = detectAll(sample, { minimumThreshold: 0, detectEncodings })
    .map(({ encoding, confidence }) => ({ encoding: encoding?.toLowerCase() ?? '', confidence }))
    .map(({ encoding, confidence }) => ({ encoding, merit: confidence * (encoding === WESTERN ? WESTERN_LEAD : 1) }))
    .sort((a, b) => b.merit - a.merit);
  const fits = (encoding: string): boolean =>
    iconv.encodingExists(encoding) && !iconv.decode(bytes, encoding).includes('\ufffd');
  return guesses.map(({ encoding }) => encoding).find(fits) ?? WESTERN;
}

/**
 * Given a whole file, the detector hears mostly English. So it gets only the words that are not ASCII, or, where accents
 * stand singly among Latin letters, the text around them.
 */
function sampleOf(bytes: Buffer): { sample: Buffer; isLatin: boolean } {
  const text = bytes.toString('latin1');
  const first = Math.max(0, text.search(/[\x80-\xff]/) - 40);
  const part = text.slice(first, first + 64 * SAMPLE_BYTES);
  const count = (pattern: RegExp): number => part.match(pattern)?.length ?? 0;
  // A no-break space is left out of the pairs, as French sets one beside each quotation mark.
  const isLatin = 4 * count(/[\x80-\x9f\xa1-\xff]{2}/g) <= count(/[\x80-\xff]/g);
  const pieces = part.match(isLatin ? FOREIGN_PHRASE : FOREIGN_WORD) ?? [];
  let length = 0;
  const sample = Buffer.from(pieces.filter((piece) => (length += piece.length) < SAMPLE_BYTES).join(' '), 'latin1');
  return { sample, isLatin };
}
