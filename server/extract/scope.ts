import { Kind } from './kind';

/** The place where a declaration stands. */
export interface Scope {
  /** The innermost container's name. */
  name: string;
  /** All containers' names, joined by dots. */
  path: string;
  /** Whether what is declared here is a member, as in a class and unlike in a namespace. */
  holdsMembers: boolean;
  depth: number;
  /** The innermost container's kind. */
  kind: Kind;
}

export const TOP_LEVEL: Scope = { name: '', path: '', holdsMembers: false, depth: 0, kind: Kind.Module };

/** Readers recurse once per container, so they leave anything deeper than this unread. */
export const DEEPEST_SCOPE = 200;

/** The scope inside a container. An empty name stands for an anonymous one, which adds nothing to the path. */
export function scopeInside(outer: Scope, name: string, kind: Kind): Scope {
  return {
    name: name || outer.name,
    path: outer.path && name ? `${outer.path}.${name}` : outer.path || name,
    holdsMembers: kind !== Kind.Module && kind !== Kind.Namespace,
    depth: outer.depth + 1,
    kind,
  };
}
