// What a declaration's own text says of how much it matters.
import type { Finding } from '../collector';
import type { Declaration } from '../declaration';
import { GENERATED_FLAG, PRIVATE_FLAG, PROTOTYPE_FLAG, THIRD_PARTY_FLAG } from '../packed';
import type { Conventions } from './conventions';

const LONGEST_HEAD = 120;
/** Far enough to pass a licence. */
const BANNER_LENGTH = 2000;
const GENERATED_BANNER =
  /^[ \t]*(?:[/*#;]|--).{0,80}?(?:@generated|<auto-?generated|(?:auto(?:matically|-)? ?|mechanically |code |file (?:is |was )?)generated (?:by|from|with|:)|generated.{0,80}do not (?:edit|modify))/im;
/**
 * A comment that minifiers keep, or a version and a licence in the first comment, marks a library that was copied in.
 * With five digits after the `!`, the comment is from a MySQL dump.
 */
const LIBRARY_BANNER = /^\s*\/\*(?:!(?!\d{5})|(?=(?:(?!\*\/)[^])*?\bv\d+\.\d+\.\d+)(?:(?!\*\/)[^])*?licen[cs]e)/i;
/** People write far shorter lines than this, on average. */
const MINIFIED_LINE_LENGTH = 200;

/** Flags for each declaration's traits. `findings` are the same declarations, in the same order. */
export function rankingTraitsOf(
  text: string,
  declarations: readonly Declaration[],
  findings: readonly Finding[],
  { isPrivate, isPrototype }: Conventions = {},
): number[] {
  const banner = text.slice(0, BANNER_LENGTH);
  const ofFile =
    ((/generated/i.test(banner) && GENERATED_BANNER.test(banner)) || looksMinified(text) ? GENERATED_FLAG : 0) |
    (LIBRARY_BANNER.test(banner) ? THIRD_PARTY_FLAG : 0);
  return declarations.map((declaration, i) => {
    const { nameStart, end } = findings[i];
    const head = text.slice(nameStart - Math.min(declaration.column, LONGEST_HEAD), nameStart);
    return (
      ofFile |
      (isPrivate?.(head, declaration) ? PRIVATE_FLAG : 0) |
      (isPrototype?.(head, declaration, text[end - 1]) ? PROTOTYPE_FLAG : 0)
    );
  });
}

function looksMinified(text: string): boolean {
  const lineEnd = text.includes('\n') ? '\n' : '\r';
  let unaccounted = text.length - BANNER_LENGTH;
  for (let at = text.indexOf(lineEnd); at >= 0 && unaccounted > 0; at = text.indexOf(lineEnd, at + 1))
    unaccounted -= MINIFIED_LINE_LENGTH;
  return unaccounted > 0;
}
