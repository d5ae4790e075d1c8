import picomatch from 'picomatch';

/** Patterns in VS Code's glob syntax, matched against paths relative to a workspace folder. */
export class Globs {
  private readonly compiled: { pattern: string; base: string; expression: RegExp }[];

  constructor(patterns: readonly string[]) {
    this.compiled = patterns.flatMap((pattern) => {
      // Without its trailing `/**` a pattern matches the folder itself, which is then never entered.
      const glob = pattern.replace(/^\.?\//, '').replace(/(\/\*\*)*\/?$/, '');
      if (glob === '') return [];
      const expression = picomatch.makeRe(glob, { dot: true, nonegate: true, noextglob: true, posix: true });
      return [{ pattern, base: picomatch.scan(glob).base, expression }];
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
