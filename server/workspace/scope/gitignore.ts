import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { isTrue, readGitConfig, resolveGitPath, textOf, userGitFolder } from './git-config';

/** Git's ignore rules as they stand in one folder. */
export class GitRules {
  private constructor(
    /** Every rule so far, rewritten to count from the repository's top, so that the last match wins as in git. */
    private readonly rules: Ignore | undefined,
    /** This folder's path from the repository's top, ending in a slash. */
    private readonly prefix: string,
    private readonly ignoresCase: boolean,
    private readonly onRuleFile: (path: string) => void,
  ) {}

  /** The rules that reach a workspace folder from above it. `onRuleFile` hears of each file that could hold some. */
  static above(folder: string, onRuleFile: (path: string) => void): GitRules {
    const none = new GitRules(undefined, '', process.platform !== 'linux', onRuleFile);
    const ancestors: string[] = [];
    for (let top = folder; !existsSync(join(top, '.git')); top = dirname(top)) {
      if (dirname(top) === top) return none;
      ancestors.unshift(top);
    }
    let rules = none;
    for (const [i, child] of ancestors.entries()) {
      const parent = dirname(child);
      const name = child.slice(parent.length).replace(/^[\\/]/, '');
      rules = rules.within(parent, { isRepository: i === 0, hasIgnoreFile: true });
      // Someone who opens an ignored folder wants it searched.
      if (rules.reasonToIgnore(name, true)) return none;
      rules = rules.descend(name);
    }
    return rules;
  }

  /** Adds the folder's own rules. A repository starts afresh. */
  within(folder: string, holds: { isRepository: boolean; hasIgnoreFile: boolean }): GitRules {
    const inherited = holds.isRepository ? this.forRepository(folder) : this;
    return holds.hasIgnoreFile ? inherited.withFile(join(folder, '.gitignore')) : inherited;
  }

  descend(name: string): GitRules {
    return new GitRules(this.rules, `${this.prefix}${name}/`, this.ignoresCase, this.onRuleFile);
  }

  reasonToIgnore(name: string, isFolder: boolean): string | undefined {
    return this.rules?.test(`${this.prefix}${name}${isFolder ? '/' : ''}`).rule?.mark;
  }

  private forRepository(top: string): GitRules {
    const gitFolder = commonGitFolder(top);
    const config = readGitConfig(gitFolder);
    const excludesFile = config.get('core.excludesfile') ?? join(userGitFolder(), 'ignore');
    const none = new GitRules(undefined, '', isTrue(config.get('core.ignorecase')), this.onRuleFile);
    return (excludesFile === '' ? none : none.withFile(resolveGitPath(top, excludesFile))).withFile(
      join(gitFolder, 'info', 'exclude'),
    );
  }

  private withFile(path: string): GitRules {
    this.onRuleFile(path);
    const added = textOf(path)
      .split(/\r?\n/)
      .flatMap((line, i) =>
        /^(#|[!/]?\s*$)/.test(line)
          ? []
          : [{ pattern: rebase(line, this.prefix), mark: `ignored by "${line.trim()}" in ${path}:${i + 1}` }],
      );
    if (added.length === 0) return this;
    const rules = ignore({ ignorecase: this.ignoresCase, allowRelativePaths: true });
    if (this.rules) rules.add(this.rules);
    return new GitRules(rules.add(added), this.prefix, this.ignoresCase, this.onRuleFile);
  }
}

/** A pattern with a slash before its end is anchored to its own folder; any other matches at every depth below. */
function rebase(line: string, prefix: string): string {
  if (prefix === '') return line;
  const negation = line.startsWith('!') ? '!' : '';
  const pattern = line.slice(negation.length);
  const isAnchored = pattern.trimEnd().slice(0, -1).includes('/');
  const folder = prefix.replace(/[\\*?[\]]/g, '\\$&');
  return `${negation}/${folder}${isAnchored ? pattern.replace(/^\//, '') : `**/${pattern}`}`;
}

/** In a submodule or a linked work tree, `.git` is a file that points to the real folder. */
function commonGitFolder(top: string): string {
  const pointer = /^gitdir: *(.+?)\s*$/m.exec(textOf(join(top, '.git')))?.[1];
  const gitFolder = resolve(top, pointer ?? '.git');
  return resolve(gitFolder, textOf(join(gitFolder, 'commondir')).trim());
}
