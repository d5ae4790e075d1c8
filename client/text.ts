// Wording helpers. Names, paths and queries come from the workspace, so they must never be read as markup.

const ZERO_WIDTH_SPACE = '\u200b';

/** Breaks `$(icon)` and `[link](target)` syntax invisibly, for labels and messages, which have no common escape. */
export function literal(text: string): string {
  return text.replace(/[$\]](?=\()/g, `$&${ZERO_WIDTH_SPACE}`).replace(/[\r\n]+/g, ' ');
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatNumber(value: number): string {
  return value.toLocaleString('en-US');
}
