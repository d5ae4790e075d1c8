/** The records whose snapshots may be behind the index, by `idText`. Those added last are taken first. */
export class SnapshotsDue {
  /** Whether the record's folder has changed, so that it may have new lookalikes. */
  private readonly changed = new Map<string, boolean>();
  private readonly unchecked: string[] = [];

  get size(): number {
    return this.changed.size + this.unchecked.length;
  }

  add(id: string, { hasFolderChanged = false } = {}): void {
    this.changed.set(id, hasFolderChanged || this.changed.get(id) === true);
  }

  /** Anything may have happened before a start, so every record is looked at once. That comes after all the others. */
  addUnchecked(id: string): void {
    this.unchecked.push(id);
  }

  /** For a record whose snapshots are plainly out of date. */
  putFirst(id: string): void {
    if (this.changed.delete(id) || this.unchecked.length > 0) this.changed.set(id, true);
  }

  take(limit: number): { id: string; hasFolderChanged: boolean }[] {
    const changed = [...this.changed].slice(-limit);
    for (const [id] of changed) this.changed.delete(id);
    const unchecked = this.unchecked.splice(Math.max(0, this.unchecked.length - (limit - changed.length)));
    const taken = new Map([...changed, ...unchecked.map((id) => [id, true] as const)]);
    return Array.from(taken, ([id, hasFolderChanged]) => ({ id, hasFolderChanged }));
  }
}
