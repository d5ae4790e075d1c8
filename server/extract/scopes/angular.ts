// Turns an Angular template into TypeScript in which every name keeps its offset.

const PART = new RegExp(
  [
    /<!--[^]*?(?:-->|$)/,
    /<(?<tag>[a-zA-Z][\w-]*)/,
    /\{\{(?<interpolated>[^]{0,5000}?)\}\}/,
    /\s(?<opening>\[\(?|\(|\*)?(?<attribute>[\w.@-]+)[)\]]{0,2}\s*=\s*(?<quote>["'])(?<value>[^]{0,5000}?)\k<quote>/,
    /@(?<keyword>if|else if|for|switch|case|defer)\s*\((?<head>[^{]{0,5000})\)\s*\{/,
    /@(?<declaration>let\s[^;]{0,5000});/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gd',
);

/** The text with spaces for all but its line ends. */
export function blanked(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}

/**
 * Each expression becomes a statement, and all markup becomes spaces. An attribute of a tag for which `keepsAttributes`
 * is true becomes a member of an unknown receiver.
 */
export function codeOfTemplate(html: string, keepsAttributes: (tag: string) => boolean): string {
  const code = blanked(html).split('');
  const put = (start: number, text: string): void => text.split('').forEach((unit, i) => (code[start + i] = unit));
  let tag = '';
  PART.lastIndex = 0;
  for (let match; (match = PART.exec(html));) {
    const groups = match.groups as Record<string, string | undefined>;
    const startOf = (group: string): number => match.indices?.groups?.[group]?.[0] ?? 0;
    tag = groups.tag ?? tag;
    if (groups.attribute && keepsAttributes(tag)) put(startOf('attribute') - 1, `.${groups.attribute};`);
    // A plain attribute's value is text, which may hold an interpolation.
    if (groups.attribute && !groups.opening) {
      PART.lastIndex = startOf('value');
      continue;
    }
    const group = ['interpolated', 'value', 'head', 'declaration'].find((name) => groups[name] !== undefined);
    if (group) put(startOf(group) - 1, `;${groups[group]};`);
    // `@for (item of items)` declares `item`.
    if (groups.keyword === 'for') put(match.index, ';let'.padEnd(startOf('head') - match.index));
  }
  return code.join('');
}
