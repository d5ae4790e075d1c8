import { readlinkSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { ancestorsOf } from '../paths';

export interface Link {
  /** Missing if it leads nowhere. */
  real: string | undefined;
  isFollowed: boolean;
}

/** The links that a scan met. Which path a file is indexed under depends on all of them, so a change to one needs a full scan. */
export class Links {
  readonly byPath = new Map<string, Link>();
  /** Each link, each target, and every folder above one. */
  private readonly involved = new Set<string>();
  private readonly missingTargets = new Set<string>();

  /** Gives the paths at which a change alters where the link leads. */
  add(path: string, link: Link): string[] {
    const targets = [...new Set([writtenTargetOf(path), link.real])].filter((target) => target !== undefined);
    this.byPath.set(path, link);
    for (const one of [path, ...targets]) for (const above of [one, ...ancestorsOf(one)]) this.involved.add(above);
    if (link.real === undefined) for (const target of targets) this.missingTargets.add(target);
    return targets;
  }

  /** Whether a change at `path` may alter what a link brings in. */
  areAffectedBy(path: string): boolean {
    if (this.involved.has(path)) return true;
    return this.missingTargets.size > 0 && ancestorsOf(path).some((folder) => this.missingTargets.has(folder));
  }
}

function writtenTargetOf(link: string): string | undefined {
  try {
    return resolve(dirname(link), readlinkSync(link));
  } catch {
    // The link has just gone, which brings a scan of its own.
    return undefined;
  }
}
