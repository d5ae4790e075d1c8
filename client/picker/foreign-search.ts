import type { SearchItem } from '../../shared/protocol';

/** Other providers cannot be cancelled, so they are not asked for every keystroke. */
export const PAUSE_MS = 200;
/** After this the picker stops saying that it is waiting. A later answer is still shown. */
export const PATIENCE_MS = 5000;

/** The search of other providers for the newest query, which starts after a pause in typing. */
export class ForeignSearch {
  items: readonly SearchItem[] = [];
  isWaiting = false;
  private timer: NodeJS.Timeout | undefined;
  private current: object | undefined;

  /** `find` may stop early once `isWanted` says no. */
  constructor(
    private readonly find: (query: string, isWanted: () => boolean) => Promise<SearchItem[]>,
    private readonly onChange: () => void,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  search(query: string): void {
    this.cancel();
    this.isWaiting = true;
    this.timer = setTimeout(() => void this.run(query), PAUSE_MS);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.current = undefined;
    this.items = [];
    this.isWaiting = false;
  }

  private async run(query: string): Promise<void> {
    const turn = (this.current = {});
    const isWanted = (): boolean => this.current === turn;
    this.timer = setTimeout(() => this.finish([]), PATIENCE_MS);
    const items = await this.find(query, isWanted).catch((error) => (this.onFailure(error), []));
    if (isWanted()) this.finish(items);
  }

  private finish(items: SearchItem[]): void {
    clearTimeout(this.timer);
    this.items = items;
    this.isWaiting = false;
    this.onChange();
  }
}
