export interface SearchInFlight<Result> {
  result: Promise<Result>;
  cancel(): void;
}

/** Runs searches so that only an answer to the newest query is ever delivered. */
export class LatestSearch<Result> {
  private current: SearchInFlight<Result> | undefined;
  private query: string | undefined;
  private deliveredQuery: string | undefined;
  private repeatWhenDone = false;

  /** `isRefresh` says that the previous delivery answered the same query. */
  constructor(
    private readonly start: (query: string) => SearchInFlight<Result>,
    private readonly deliver: (outcome: PromiseSettledResult<Result>, isRefresh: boolean) => void,
  ) {}

  /** Whether the last delivery answers the newest query. */
  get isAnswered(): boolean {
    return this.query !== undefined && this.query === this.deliveredQuery;
  }

  search(query: string): void {
    this.cancel();
    this.query = query;
    void this.finish((this.current = this.start(query)));
  }

  /** Asks the same query again. A search in flight is left to finish, so a stream of refreshes cannot starve it. */
  refresh(): void {
    if (this.current) this.repeatWhenDone = true;
    else if (this.query !== undefined) this.search(this.query);
  }

  cancel(): void {
    this.current?.cancel();
    this.current = this.query = undefined;
    this.repeatWhenDone = false;
  }

  private async finish(search: SearchInFlight<Result>): Promise<void> {
    const [outcome] = await Promise.allSettled([search.result]);
    if (search !== this.current) return;
    const isRefresh = this.isAnswered;
    this.current = undefined;
    this.deliveredQuery = this.query;
    this.deliver(outcome, isRefresh);
    if (this.repeatWhenDone) this.refresh();
  }
}
