// Namesakes share their name's mentions. This estimates how many of the files mean each.
import { qualifiedHash, Role } from '../extract/mentions/hashes';
import type { FamilyMentions } from '../index/mentions';
import { qualifierAt, qualifierCount } from '../index/qualifiers';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { WEIGHTS } from './weights';

const { mentions: WEIGHT } = WEIGHTS;
const UNQUALIFIED_ROLES = [Role.reference, Role.member, Role.word];

/** One declaration of the name. */
export interface Namesake {
  readonly row: Row;
  /** Its claim to a mention, beside a public type's. */
  readonly share: number;
  /** The files that mean it. It starts at 0. */
  files: number;
}

/** Sets the `files` of all the declarations of a name. Gives the most files that mention it in any of their families. */
export function shareMentions(index: SymbolIndex, nameId: number, namesakes: readonly Namesake[]): number {
  let most = 0;
  for (let left = namesakes; left.length > 0;) {
    const { family } = index.fileOf(left[0].row);
    const isOfFamily = ({ row }: Namesake): boolean => index.fileOf(row).family === family;
    most = Math.max(most, shareInFamily(index, index.mentions.in(family), nameId, left.filter(isOfFamily)));
    left = left.filter((namesake) => !isOfFamily(namesake));
  }
  return most;
}

function shareInFamily(
  index: SymbolIndex,
  mentions: FamilyMentions,
  nameId: number,
  namesakes: readonly Namesake[],
): number {
  const name = index.names.hashOf(nameId);
  const total = mentions.ofName(name);
  if (total === 0) return 0;
  const unqualified = Math.max(0, 1 - shareQualified(index, mentions, name, namesakes) / total);
  const claims = namesakes.map(({ share, files }) => share * (1 + files));
  for (const role of UNQUALIFIED_ROLES) {
    const count = mentions.of(name | role) * (role === Role.word ? WEIGHT.plainWord : 1);
    if (count === 0) continue;
    let allClaims = WEIGHT.outsider;
    for (let i = 0; i < claims.length; i++) allClaims += claims[i] * fitOf(index, namesakes[i].row, role);
    const each = (count * unqualified) / allClaims;
    for (let i = 0; i < claims.length; i++)
      namesakes[i].files += claims[i] * fitOf(index, namesakes[i].row, role) * each;
  }
  for (const namesake of namesakes) namesake.files = Math.min(namesake.files, total);
  return total;
}

/** The files that write `qualifier.name` go to the declarations that have that qualifier. Returns how many did. */
function shareQualified(
  index: SymbolIndex,
  mentions: FamilyMentions,
  name: number,
  namesakes: readonly Namesake[],
): number {
  const claims: { namesake: Namesake; hash: number; claim: number }[] = [];
  for (const namesake of namesakes) {
    const { row, share } = namesake;
    for (let distance = 0, count = qualifierCount(index, row); distance < count; distance++) {
      const inner = qualifierAt(index, row, distance);
      const hash = qualifiedHash(name, inner);
      if (inner === 0 || mentions.of(hash) === 0) continue;
      const outer = qualifierAt(index, row, distance + 1);
      const inFull = outer === 0 ? 0 : mentions.of(qualifiedHash(name, inner, outer));
      claims.push({ namesake, hash, claim: share * (1 + inFull) * WEIGHT.outerQualifier ** distance });
    }
  }
  if (claims.length === 0) return 0;
  const totals = new Map<number, number>();
  for (const { hash, claim } of claims) totals.set(hash, (totals.get(hash) ?? 0) + claim);
  let shared = 0;
  for (const { namesake, hash, claim } of claims) {
    const files = (mentions.of(hash) * claim) / (totals.get(hash) ?? claim);
    namesake.files += files;
    shared += files;
  }
  return shared;
}

/** A mention after a dot most likely means a member, and a bare one anything else. */
function fitOf({ rows }: SymbolIndex, row: Row, role: Role): number {
  return role === Role.word || rows.isMember(row) === (role === Role.member) ? 1 : WEIGHT.otherForm;
}
