// How much a declaration matters before anything is known of the person: the code's own evidence.
import type { RankReason } from '../../shared/protocol';
import { qualifiedKey, Role } from '../extract/mentions/keys';
import { withRoom } from '../index/capacity';
import { qualifierAt, qualifierCount } from '../index/qualifiers';
import { NO_ROW, type Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { explainTraits, traitsOf, worthOf } from './traits';
import { WEIGHTS } from './weights';

/** Covers what is lost when a term is stored in 32 bits. */
const ROUNDING = 1e-5;

/**
 * The prior of each declaration. Namesakes share their name's mentions, so a name is weighed as a whole: when a search
 * first needs it, and again after its declarations or mentions change.
 */
export class Importance {
  /** By name id: no declaration of the name has a higher prior. Until the name is weighed, this is a loose bound. */
  ceilings = new Float32Array(0);
  /** For each block of 32 names: none has a higher ceiling. */
  blockCeilings = new Float32Array(0);
  /** By name id: the most that the traits of any of its declarations score, or of any that it had. */
  private bestTraits = new Float32Array(0);
  private isWeighed = new Uint8Array(0);
  private priors = new Float32Array(0);

  constructor(private readonly index: SymbolIndex) {
    index.onEvidenceChanged = (nameId, added) => {
      this.makeRoom();
      if (added !== undefined) {
        const { points } = worthOf(traitsOf(index, added));
        const isOnly = index.rows.first(nameId) === added && index.rows.next(added) === NO_ROW;
        this.bestTraits[nameId] = isOnly ? points : Math.max(points, this.bestTraits[nameId]);
      }
      this.loosen(nameId);
    };
    index.onReplaced.push(() => {
      this.makeRoom();
      const { rows, names } = index;
      this.blockCeilings.fill(-Infinity);
      const bestTraits = this.bestTraits.fill(-Infinity, 0, names.idLimit);
      for (const file of index.files.values()) {
        for (let i = 0; i < file.rows.length; i++) {
          const nameId = rows.nameId(file.rows[i]);
          bestTraits[nameId] = Math.max(bestTraits[nameId], worthOf(rows.traits(file.rows[i]) | file.traits).points);
        }
      }
      for (let nameId = 0; nameId < names.idLimit; nameId++) this.loosen(nameId);
    });
  }

  /** No prior is higher. */
  get ceiling(): number {
    return Math.fround(mentionPoints(this.index.files.size));
  }

  of(row: Row): number {
    const nameId = this.index.rows.nameId(row);
    if (this.isWeighed[nameId] === 0) this.weigh(nameId);
    return this.priors[row];
  }

  /** The terms of `of`. */
  explain(row: Row): RankReason[] {
    const { index } = this;
    const reasons = explainTraits(traitsOf(index, row));
    const files = index.mentions.byNameId[index.rows.nameId(row)];
    const points = reasons.reduce((rest, reason) => rest - reason.points, this.of(row));
    const label = `its share of the ${files === 1 ? 'one file that mentions' : `${files} files that mention`} the name`;
    return files === 0 ? reasons : [{ label, points }, ...reasons];
  }

  private makeRoom(): void {
    const count = this.index.names.idLimit;
    if (count <= this.ceilings.length) return;
    this.ceilings = withRoom(this.ceilings, count);
    this.bestTraits = withRoom(this.bestTraits, count);
    const known = this.blockCeilings.length;
    this.blockCeilings = withRoom(this.blockCeilings, this.ceilings.length / 32 + 1).fill(-Infinity, known);
    this.isWeighed = withRoom(this.isWeighed, count);
  }

  private loosen(nameId: number): void {
    const files = this.index.mentions.byNameId[nameId];
    this.ceilings[nameId] = this.bestTraits[nameId] + (files ? mentionPoints(files) + ROUNDING : 0);
    this.blockCeilings[nameId >> 5] = Math.max(this.ceilings[nameId], this.blockCeilings[nameId >> 5]);
    this.isWeighed[nameId] = 0;
  }

  private weigh(nameId: number): void {
    const { index } = this;
    const rows = index.rows.of(nameId);
    const worths = rows.map((row) => worthOf(traitsOf(index, row)));
    const shares = worths.map(({ share }) => share);
    const files =
      index.mentions.byNameId[nameId] > 0 ? this.shareMentions(index.names.keyOf(nameId), rows, shares) : [];
    this.priors = withRoom(this.priors, index.rows.limit);
    let ceiling = -Infinity;
    rows.forEach((row, i) => {
      this.priors[row] = worths[i].points + mentionPoints(files[i] ?? 0);
      ceiling = Math.max(ceiling, this.priors[row]);
    });
    this.ceilings[nameId] = ceiling;
    this.isWeighed[nameId] = 1;
  }

  /** For each of a name's declarations, an estimate of the files that mean it. */
  private shareMentions(name: number, rows: readonly Row[], shares: number[]): number[] {
    const { index } = this;
    const { mentions: weights } = WEIGHTS;
    const total = index.mentions.ofName(name);
    const qualified = this.shareQualified(name, rows, shares);
    const unqualified = Math.max(0, 1 - sum(qualified) / total);
    const files = qualified.slice();
    for (const role of [Role.reference, Role.member, Role.word]) {
      const count = index.mentions.of(name | role) * (role === Role.word ? weights.plainWord : 1);
      if (count === 0) continue;
      const claims = shares.map((share, i) => {
        const isOtherForm = role !== Role.word && index.rows.isMember(rows[i]) !== (role === Role.member);
        return share * (1 + qualified[i]) * (isOtherForm ? weights.otherForm : 1);
      });
      const each = (count * unqualified) / (sum(claims) + weights.outsider);
      claims.forEach((claim, i) => (files[i] += claim * each));
    }
    return files.map((count) => Math.min(count, total));
  }

  /** The files that write `qualifier.name` go to the declarations that have that qualifier. */
  private shareQualified(name: number, rows: readonly Row[], shares: number[]): number[] {
    const { index } = this;
    const claims: { at: number; key: number; claim: number }[] = [];
    const totals = new Map<number, number>();
    rows.forEach((row, at) => {
      for (let distance = 0; distance < qualifierCount(index, row); distance++) {
        const inner = qualifierAt(index, row, distance);
        const key = qualifiedKey(name, inner);
        if (inner === 0 || index.mentions.of(key) === 0) continue;
        const outer = qualifierAt(index, row, distance + 1);
        const inFull = outer === 0 ? 0 : index.mentions.of(qualifiedKey(name, inner, outer));
        const claim = shares[at] * (1 + inFull) * WEIGHTS.mentions.outerQualifier ** distance;
        claims.push({ at, key, claim });
        totals.set(key, (totals.get(key) ?? 0) + claim);
      }
    });
    const files = rows.map(() => 0);
    for (const { at, key, claim } of claims) files[at] += (index.mentions.of(key) * claim) / (totals.get(key) ?? claim);
    return files;
  }
}

function mentionPoints(files: number): number {
  return WEIGHTS.mentions.points * Math.log1p(files);
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
