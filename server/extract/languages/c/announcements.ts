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
  private readonly defined = new Set<string>();

  announce(identity: Identity, finding: Finding): void {
    this.announced.push([identity, finding]);
  }

  define(identity: Identity): void {
    this.defined.add(withTypes(identity)).add(withCount(identity));
  }

  undefinedOnes(): Finding[] {
    const spellings = new Map<string, Set<string | undefined>>();
    for (const [{ key, types }] of this.announced) spellings.set(key, (spellings.get(key) ?? new Set()).add(types));
    const isDefined = ([identity, { scope }]: [Identity, Finding]): boolean => {
      // A global function with one prototype is likely C, where the two may differ by a typedef.
      const mayDiffer = scope.depth === 0 && spellings.get(identity.key)?.size === 1;
      return this.defined.has(identity.key) || this.defined.has(mayDiffer ? withCount(identity) : withTypes(identity));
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
