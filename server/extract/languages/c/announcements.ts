import type { Finding } from '../../collector';

/** What a prototype and its definition share. */
export interface Identity {
  /** The container and the name. */
  key: string;
  /** The types of a function's parameters, which tell overloads apart. A definition without them fits any. */
  types?: string;
}

/** Prototypes, `extern` variables and typedefs. One is listed only if the file does not define it too. */
export class Announcements {
  private readonly announced: [Identity, Finding][] = [];
  private readonly defined: Identity[] = [];

  announce(identity: Identity, finding: Finding): void {
    this.announced.push([identity, finding]);
  }

  define(identity: Identity): void {
    this.defined.push(identity);
  }

  undefinedOnes(): Finding[] {
    if (this.announced.length === 0) return [];
    const spellings = new Map<string, Set<string | undefined>>();
    for (const [{ key, types }] of this.announced) spellings.set(key, (spellings.get(key) ?? new Set()).add(types));
    const defined = new Set<string>();
    for (const identity of this.defined)
      if (spellings.has(identity.key)) defined.add(withTypes(identity)).add(withCount(identity));
    const isDefined = ([identity, { scope }]: [Identity, Finding]): boolean => {
      // A global function with one prototype is likely C, where the two may differ by a typedef.
      const mayDiffer = scope.depth === 0 && spellings.get(identity.key)?.size === 1;
      return defined.has(identity.key) || defined.has(mayDiffer ? withCount(identity) : withTypes(identity));
    };
    return this.announced.filter((announcement) => !isDefined(announcement)).map(([, finding]) => finding);
  }
}

function withCount({ key, types }: Identity): string {
  return types === undefined ? key : `${key}/${types === '' ? 0 : types.split(',').length}`;
}

function withTypes({ key, types }: Identity): string {
  return types === undefined ? key : `${key}(${types})`;
}
