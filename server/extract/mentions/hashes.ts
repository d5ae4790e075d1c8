// A mention is stored as one number, which is never 0: a 30-bit hash of the name, and two bits that give its role.
// Two names may share a hash (one in 10,000 does, among 100,000 names), so whatever must be exact reads the file.

/** How a file mentions a name. It has one hash for the name, with the first of the three roles that applies. */
export const Role = {
  /** Imported, called, capitalised or reached through a module: most likely a declaration from another file. */
  reference: 0,
  /** After a dot or an arrow. */
  member: 1,
  /** Most likely a variable or a keyword, or else what the file itself declares. */
  word: 2,
  /** A further hash, for the name together with a qualifier. */
  qualified: 3,
} as const;
export type Role = (typeof Role)[keyof typeof Role];
export const ROLE_MASK = 3;

const HASH_SEED = 0x811c9dc5 | 0;
const HASH_PRIME = 0x01000193;
/** Segments that are part of many paths and of no module's name. */
const FILLER = /^(src|lib|include|dist|index|mod|__init__|init|crate|package|[@~#$]|)$/;

/** The hash of a name in the role of a reference. Add a role to get another. */
export function nameHash(text: string, start = 0, end = text.length): number {
  let hash = HASH_SEED;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), HASH_PRIME);
  return scatter(hash) & ~ROLE_MASK || ROLE_MASK + 1;
}

/** Stands for every name of a module, as in `import a.b.*` or `#include "b.h"`. */
export const EVERY_NAME = nameHash('*');

/** Case, underscores and hyphens do not count, so the folder `active_record` is the module `ActiveRecord`. */
export function qualifierHash(text: string, start = 0, end = text.length): number {
  let hash = HASH_SEED;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code !== 0x5f && code !== 0x2d) hash = Math.imul(hash ^ (code | 0x20), HASH_PRIME);
  }
  return hash || 1;
}

/** The hash of `inner.name`, or with an `outer` qualifier that of `outer.inner.name`. */
export function qualifiedHash(name: number, inner: number, outer = 0): number {
  return scatter(name ^ scatter(inner ^ scatter(outer))) | Role.qualified;
}

/** The parts of a file's or an import's path that can name a module. */
export function moduleSegments(segments: readonly string[]): string[] {
  return segments.filter((segment) => !FILLER.test(segment));
}

/** Spreads each bit of a number over all the others. */
function scatter(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
