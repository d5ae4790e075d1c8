// The slips that people make while typing, for the recovery test and for bench:recall.
import type { Language } from '../../../server/extract/catalog';
import type { Declaration } from '../../../server/extract/declaration';
import { extractDeclarations } from '../../../server/extract/extractor';
import { tokenize } from '../../../server/extract/recovery/tokenize';
import { Lines } from '../../../server/extract/lines';

export interface Damage {
  slip: string;
  text: string;
  /** The damaged line, which keeps its number as all lines do. */
  line: number;
  /** Whether a line belongs to the declaration that the slip is in. */
  isForfeit: (line: number) => boolean;
}

/** Each is given the text of a line before a token, the token, and the text after it. */
const SLIPS: Record<string, (before: string, token: string, after: string) => string> = {
  'rest of the line not yet typed': (before, token) => before + token,
  'token deleted': (before, _, after) => before + after,
  'parenthesis opened': (before, token, after) => `${before}${token}(${after}`,
  'brace opened': (before, token, after) => `${before}${token} { ${after}`,
  'parenthesis closed': (before, token, after) => `${before}${token})${after}`,
  'brace closed': (before, token, after) => `${before}${token} } ${after}`,
  'quote opened': (before, token, after) => `${before}${token} "${after}`,
};

/** `count` copies of a text, each with one slip at a token in some declaration. The same seed gives the same slips. */
export function damagedCopies(text: string, language: Language, count: number, seed: number): Damage[] {
  const declarations = extractDeclarations(text, language, { outline: true });
  const tokens = tokenize(text, language.grammar.syntax);
  const lines = new Lines(text);
  const slips = Object.entries(SLIPS);
  let state = seed;
  const random = (below: number): number => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * below);
  random(1);
  const copies: Damage[] = [];
  for (let tries = 0; tries < 20 * count && copies.length < count && tokens.count > 0; tries++) {
    const token = random(tokens.count);
    const [start, end] = [tokens.start(token), tokens.end(token)];
    const line = lines.lineOf(start);
    const host = hostOf(declarations, line);
    const rest = /^[^\r\n]*/.exec(text.slice(end, end + 2000))?.[0] ?? '';
    if (!host || lines.lineOf(end) !== line) continue;
    const [slip, apply] = slips[random(slips.length)];
    const damagedLine = apply(text.slice(lines.startOf(line), start), text.slice(start, end), rest);
    copies.push({
      slip,
      line,
      text: text.slice(0, lines.startOf(line)) + damagedLine + text.slice(end + rest.length),
      isForfeit: (other) => host.startLine <= other && other <= host.endLine,
    });
  }
  return copies;
}

/** The declarations outside the damaged one that are gone, or have changed their kind or container. */
export function casualties<Found extends { name: string; line: number; kind: unknown; container?: string }>(
  before: Found[],
  after: Found[],
  damage: Damage,
): Found[] {
  const keyOf = ({ name, line, kind, container }: Found): string => `${line} ${String(kind)} ${container} ${name}`;
  const survivors = new Set(after.map(keyOf));
  return before.filter((found) => !damage.isForfeit(found.line) && !survivors.has(keyOf(found)));
}

/** The lines of the innermost declaration around a line; of the outermost, if several start or end on that line. */
function hostOf(declarations: Declaration[], line: number): { startLine: number; endLine: number } | undefined {
  const around = declarations.flatMap(({ extent }) =>
    extent && extent.startLine <= line && line <= extent.endLine ? [extent] : [],
  );
  const bySize = around.sort((left, right) => left.endLine - left.startLine - (right.endLine - right.startLine));
  return bySize.findLast(({ startLine, endLine }) => startLine === line || endLine === line) ?? bySize[0];
}
