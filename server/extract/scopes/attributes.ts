// The attributes of components' tags, which name their props and events.
import { pascalCase } from '../markup/component';
import type { ParsedFile } from './parsed-file';

export interface Attribute {
  /** As the component declares it: `maxValue` for `:max-value`. */
  name: string;
  start: number;
  end: number;
  /** The offset of the last word of the tag's name. */
  tag: number;
}

const DIRECTIVE = /^(?:[:@#]|v-(?:bind|on|model|slot):|(?:bind|on):)(?:bind-)?/;
/** A value in braces may hold two further levels of them. */
const ATTRIBUTE =
  /\s+(?:([^\s=<>"'/{]+)(?:\s*=\s*)?)?(?:"[^"]{0,5000}"|'[^']{0,5000}'|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})?/y;
const LONGEST_TAG = 10_000;

export function readAttributes({ text, looseWords }: ParsedFile): Attribute[] {
  const attributes: Attribute[] = [];
  for (let i = 0; i < looseWords.length; i += 2) {
    const [tag, offset] = [looseWords[i], looseWords[i + 1]];
    if (!/\s/.test(text[offset] ?? '') || !/<[\w.]*$/.test(text.slice(Math.max(0, tag - 60), tag))) continue;
    const rest = text.slice(offset, offset + LONGEST_TAG);
    ATTRIBUTE.lastIndex = 0;
    for (let match; (match = ATTRIBUTE.exec(rest));) {
      const written = match[1] as string | undefined;
      const bare = written?.replace(DIRECTIVE, '').replace(/[.:|].*/, '');
      if (!written || !bare) continue;
      const start = offset + match.index + match[0].indexOf(written) + (DIRECTIVE.exec(written)?.[0].length ?? 0);
      attributes.push({ name: bare[0] + pascalCase(bare).slice(1), start, end: start + bare.length, tag });
    }
  }
  return attributes;
}
