export const MOST_CRASHES = 5;
export const CRASH_WINDOW_MINUTES = 3;

/** Tells an occasional crash, which a restart cures, from a server that cannot stay up. */
export class CrashCounter {
  private times: number[] = [];

  /** Notes a crash at `now`, in milliseconds, and says whether to try again. */
  allowsRestart(now: number): boolean {
    this.times = [...this.times.filter((time) => now - time < CRASH_WINDOW_MINUTES * 60_000), now];
    return this.times.length < MOST_CRASHES;
  }

  reset(): void {
    this.times = [];
  }
}
