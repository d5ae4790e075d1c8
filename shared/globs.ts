// VS Code's glob syntax: `*`, `?`, `**`, `{a,b}` and `[a-z]`. All else is text. Glob libraries follow the shell instead,
// where parentheses, bars, quotes and backslashes mean something, and braces need a comma.

const PART = /\*\*+\/?|\*|\?|\{[^}]*\}|\[[!^]?\]?[^\]]*\]|[^]/gu;

/** Patterns matched against paths relative to a workspace folder. */
export class Globs {
  private readonly compiled: { pattern: string; base: string; expression: RegExp }[];

  /** Throws on a pattern that is malformed, such as one with the range `[z-a]`. */
  constructor(patterns: readonly string[]) {
    this.compiled = patterns.flatMap((pattern) => {
      // Without its trailing `/**` a pattern matches the folder itself, which is then never entered.
      const glob = pattern
        .trim()
        .replace(/^\.?\//, '')
        .replace(/(\/\*\*)*\/?$/, '');
      if (glob === '') return [];
      const base = glob.replace(/(^|\/)[^/]*[*?[{].*/s, '');
      return [{ pattern, base, expression: new RegExp(`^${expressionOf(glob)}$`, 'su') }];
    });
  }

  /** The first pattern that matches. */
  match(path: string): string | undefined {
    for (const { pattern, expression } of this.compiled) if (expression.test(path)) return pattern;
    return undefined;
  }

  /** Whether a pattern could match something inside the folder. */
  mayMatchBelow(folder: string): boolean {
    return this.compiled.some(
      ({ base }) => base === '' || `${base}/`.startsWith(`${folder}/`) || folder.startsWith(`${base}/`),
    );
  }
}

/** The pattern that matches just this path. A class of one member takes a character literally. */
export function globOfPath(path: string): string {
  return path.replace(/[*?[{]|^\s|\s$/g, '[$&]');
}

function expressionOf(glob: string): string {
  return glob.replace(PART, (part: string, at: number) => {
    if (part.startsWith('**')) {
      const startsSegment = at === 0 || glob[at - 1] === '/';
      if (part.endsWith('/')) return startsSegment ? '(?:.*/)?' : '[^/]*/';
      return startsSegment && at + part.length === glob.length ? '.*' : '[^/]*';
    }
    if (part === '*') return '[^/]*';
    if (part === '?') return '[^/]';
    if (part.length > 1 && part.startsWith('{'))
      return `(?:${part.slice(1, -1).split(',').map(expressionOf).join('|')})`;
    if (part.length > 2 && part.startsWith('[')) return classOf(part.slice(1, -1));
    return part.replace(/[\\^$.*+?()[\]{}|]/, '\\$&');
  });
}

function classOf(members: string): string {
  const negation = /^[!^]/.test(members) ? '^' : '';
  return `(?!/)[${negation}${members.slice(negation.length).replace(/[\\^[\]]/g, '\\$&')}]`;
}
