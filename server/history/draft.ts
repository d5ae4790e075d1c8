// Writes the next generation of a log in the background, so that compacting holds up no request.
import { appendFileSync, mkdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { toLines } from './events';
import { draftLogPath, publishDraft, removeIfPossible } from './generations';

const LINES_A_WRITE = 100;

export class Draft {
  /** What has been logged since the draft's own values were taken. */
  readonly later: object[] = [];
  private readonly path: string;
  private isAbandoned = false;

  constructor(
    private readonly folder: string,
    private readonly generation: number,
  ) {
    this.path = draftLogPath(folder, generation);
  }

  /** Gives false if the draft was abandoned meanwhile. */
  async write(values: readonly object[]): Promise<boolean> {
    mkdirSync(dirname(this.path), { mode: 0o700 });
    const file = await open(this.path, 'w');
    try {
      for (let at = 0; at < values.length && !this.isAbandoned; at += LINES_A_WRITE)
        await file.appendFile(toLines(values.slice(at, at + LINES_A_WRITE)));
      await file.sync();
    } finally {
      await file.close();
      if (this.isAbandoned) this.abandon();
    }
    return !this.isAbandoned;
  }

  /** The old generation must be sealed, and `later` complete. `last` ends the new one. */
  publish(last: object): void {
    publishDraft(this.folder, this.generation, this.path, () =>
      appendFileSync(this.path, toLines([...this.later, last]), { flush: true }),
    );
  }

  abandon(): void {
    this.isAbandoned = true;
    removeIfPossible(dirname(this.path));
  }
}
