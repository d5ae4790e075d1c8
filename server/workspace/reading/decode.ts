import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { WESTERN } from './code-pages';

const BYTE_ORDER_MARKS: [encoding: string, bytes: number[]][] = [
  ['utf8', [0xef, 0xbb, 0xbf]],
  ['utf32le', [0xff, 0xfe, 0, 0]],
  ['utf32be', [0, 0, 0xfe, 0xff]],
  ['utf16le', [0xff, 0xfe]],
  ['utf16be', [0xfe, 0xff]],
];
const SNIFFED_BYTES = 512;

/** Whether `decode` knows an encoding, named as in VS Code's `files.encoding`. */
export function isKnownEncoding(encoding: string): boolean {
  // The usual answer is given without loading the library's tables.
  return encoding === 'utf8' || encoding === 'utf8bom' || iconv.encodingExists(encoding);
}

export interface Decoded {
  /** Without its byte-order mark. */
  text: string;
  /** Set if neither the file nor a setting gave an encoding that fits. */
  guessedEncoding?: string;
}

/** What a file says of itself outranks `configured`, as in the editor. `guess` names a code page when nothing else does. */
export function decode(bytes: Buffer, configured: string, guess: (bytes: Buffer) => string = () => WESTERN): Decoded {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  const encoding = marked?.[0] ?? unmarkedUtf16(bytes) ?? configured;
  const body = bytes.subarray(marked?.[1].length ?? 0);
  if (!encoding.startsWith('utf8')) return { text: iconv.decode(body, encoding) };
  if (isAscii(body)) return { text: body.toString('latin1') };
  const text = body.toString('utf8');
  if (marked || isUtf8(body)) return { text };
  const declared = declaredEncoding(text);
  if (declared) return { text: iconv.decode(body, declared) };
  if (isMostlyUtf8(text)) return { text, guessedEncoding: 'utf-8' };
  const guessedEncoding = guess(body);
  return { text: iconv.decode(body, guessedEncoding), guessedEncoding };
}

/** Source code is mostly ASCII, so in UTF-16 every second byte is zero and its neighbours are not. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  if (head.length % 2 === 1 || !head.includes(0)) return undefined;
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  const [even, odd] = zeros.map((count) => count / (head.length / 2));
  if (odd > 0.4 && even < 0.05) return 'utf16le';
  return even > 0.4 && odd < 0.05 ? 'utf16be' : undefined;
}

/** The `coding:` comment of Python, Ruby and Emacs, in the first two lines. */
function declaredEncoding(text: string): string | undefined {
  const name = /^(?:.*\r?\n)?[ \t]*(?:#|\/[/*]).*?coding[:=][ \t]*([\w.-]+)/.exec(text.slice(0, SNIFFED_BYTES))?.[1];
  return name !== undefined && iconv.encodingExists(name) ? name : undefined;
}

/** Some pairs of bytes in a double-byte code page happen to be UTF-8 too. */
function isMostlyUtf8(text: string): boolean {
  const invalid = text.match(/\ufffd/g)?.length ?? 0;
  return (text.match(/[\u0080-\ufffc]/g)?.length ?? 0) >= 2 * invalid;
}
