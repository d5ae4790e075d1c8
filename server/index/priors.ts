import { withRoom } from './capacity';

export interface PriorLists {
  priorSizes: [names: number, rows: number];
}

/** What rank/importance.ts has worked out. It is part of the index so that the cache keeps it. */
export class Priors {
  /** Rises each time that a name is weighed. */
  weighings = 0;
  /** Good once the declaration's name is weighed. */
  byRow = new Float32Array(0);
  /** By name id, as are the next two. */
  isWeighed = new Uint8Array(0);
  /** No declaration of the name has a higher prior. Until the name is weighed, this is a loose bound. */
  ceilings = new Float32Array(0);
  /** In eighths of a point, rounded down: the least that their traits cost any declaration that the name has or had. */
  leastCosts = new Uint8Array(0);
  /** For each block of 32 names: none has a higher ceiling. */
  blockCeilings = new Float32Array(0);
  private nameLimit = 0;
  private rowLimit = 0;

  /** `lists` come from the cache, which then fills `arrays`. See serialization.ts. */
  constructor(lists?: PriorLists) {
    if (!lists) return;
    this.makeRoomForNames(lists.priorSizes[0]);
    this.makeRoomForRows(lists.priorSizes[1]);
  }

  get lists(): PriorLists {
    return { priorSizes: [this.nameLimit, this.rowLimit] };
  }

  get arrays(): ArrayBufferView[] {
    return [
      this.byRow.subarray(0, this.rowLimit),
      ...[this.isWeighed, this.ceilings, this.leastCosts].map((array) => array.subarray(0, this.nameLimit)),
      this.blockCeilings.subarray(0, Math.ceil(this.nameLimit / 32)),
    ];
  }

  makeRoomForRows(limit: number): void {
    this.rowLimit = limit;
    this.byRow = withRoom(this.byRow, limit);
  }

  makeRoomForNames(limit: number): void {
    this.nameLimit = limit;
    if (limit <= this.ceilings.length) return;
    this.isWeighed = withRoom(this.isWeighed, limit);
    this.ceilings = withRoom(this.ceilings, limit);
    this.leastCosts = withRoom(this.leastCosts, limit);
    const blockCeilings = new Float32Array(Math.ceil(this.ceilings.length / 32)).fill(-Infinity);
    blockCeilings.set(this.blockCeilings);
    this.blockCeilings = blockCeilings;
  }
}
