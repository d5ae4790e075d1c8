import type { Collector } from '../collector';
import { Kind } from '../kind';
import type { Tokens } from '../lexing/tokens';
import { TOP_LEVEL } from '../scope';

const MACRO_NAME = /([\p{L}_$][\p{L}\p{N}\p{M}_$]*)(\()?/uy;

/** Lists each `#define`. A macro belongs to no container, wherever it stands. */
export function readMacros(tokens: Tokens, found: Collector): void {
  for (const { name, start, argumentStart, end } of tokens.directives) {
    MACRO_NAME.lastIndex = argumentStart;
    const macro = name === 'define' && MACRO_NAME.exec(tokens.text);
    if (!macro) continue;
    const kind = macro[2] ? Kind.Function : Kind.Constant;
    found.add({ name: macro[1], nameStart: argumentStart, kind, scope: TOP_LEVEL, start, end });
  }
}
