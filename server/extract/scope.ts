import { Kind } from './kind';

/** The place where a declaration stands. */
export interface Scope {
  /** The innermost container's name. */
  name: string;
  /** All containers' names, joined by dots. */
  path: string;
  /** Whether what is declared here is a member, as in a class and unlike in a namespace. */
  holdsMembers: boolean;
  /** Whether what is declared here is known only inside a function. A member never is: its object can be handed out. */
  isLocal: boolean;
  /** See `Declaration.isIndirect`. It holds for every scope within this one. */
  isIndirect: boolean;
  /** See `Declaration.addedContainers`. */
  addedContainers?: number;
  depth: number;
  /** The innermost container's kind. */
  kind: Kind;
}

export const TOP_LEVEL: Scope = {
  name: '',
  path: '',
  holdsMembers: false,
  isLocal: false,
  isIndirect: false,
  depth: 0,
  kind: Kind.Module,
};

/** Readers recurse once per container, so they leave anything deeper than this unread. */
export const DEEPEST_SCOPE = 200;

/** The scope inside a container. An empty name stands for an anonymous one, which adds nothing to the path. */
export function scopeInside(outer: Scope, name: string, kind: Kind): Scope {
  const holdsMembers = kind !== Kind.Module && kind !== Kind.Namespace;
  return {
    name: name || outer.name,
    path: outer.path && name ? `${outer.path}.${name}` : outer.path || name,
    holdsMembers,
    isLocal: outer.isLocal && !holdsMembers,
    isIndirect: outer.isIndirect,
    depth: outer.depth + 1,
    kind,
  };
}

/** The scope in the body of a function or method. A callback has no name. */
export function scopeInFunction(outer: Scope, name = ''): Scope {
  return { ...scopeInside(outer, name, Kind.Function), holdsMembers: false, isLocal: true, isIndirect: true };
}

/** The same place, for what an expression there declares: a member of an object, or else a name for its own use. */
export function scopeInExpression(scope: Scope): Scope {
  return { ...scope, isLocal: !scope.holdsMembers, isIndirect: true };
}

/** The same place, for what a call or a macro declares there by convention. */
export function byConvention(scope: Scope): Scope {
  return { ...scope, isIndirect: true };
}
