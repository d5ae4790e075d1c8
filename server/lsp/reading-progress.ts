import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type WorkDoneProgressReporter,
} from 'vscode-languageserver';
import type { HierarchyOptions } from '../engine';
import type { Session } from './session';

/** Fewer files are read before a progress bar could be. */
const MANY_FILES = 200;

/** Runs a query that may read many files, with a progress bar. If it is cancelled, so is the request. */
export async function whileReading<Result>(
  session: Session,
  cancellation: CancellationToken,
  progressToken: string | number | undefined,
  query: (options: HierarchyOptions) => Promise<Result>,
): Promise<Result> {
  const progress = new ReadingProgress(session, progressToken);
  const isCancelled = (): boolean => cancellation.isCancellationRequested || progress.isCancelled;
  const result = await query({ onProgress: (read, total) => progress.report(read, total), isCancelled }).finally(() =>
    progress.end(),
  );
  if (isCancelled()) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
  return result;
}

/** Reports under the request's own token, or else asks the client for one once there is much to read. */
class ReadingProgress {
  isCancelled = false;
  private reporter: Promise<WorkDoneProgressReporter | undefined> | undefined;
  private percentage = 0;

  constructor(
    private readonly session: Session,
    private readonly token: string | number | undefined,
  ) {}

  report(read: number, total: number): void {
    if (this.token !== undefined || total >= MANY_FILES) this.reporter ??= this.begin().catch(() => undefined);
    const percentage = Math.floor((100 * read) / total);
    if (percentage === this.percentage) return;
    this.percentage = percentage;
    void this.reporter?.then((begun) => begun?.report(percentage, `${read} of ${total} files`));
  }

  end(): void {
    void this.reporter?.then((begun) => begun?.done());
  }

  private async begin(): Promise<WorkDoneProgressReporter> {
    const { window } = this.session.connection;
    const reporter = this.token === undefined ? await window.createWorkDoneProgress() : undefined;
    reporter?.token.onCancellationRequested(() => (this.isCancelled = true));
    const begun = reporter ?? window.attachWorkDoneProgress(this.token);
    begun.begin('Hot Symbols: finding references', 0, undefined, reporter !== undefined);
    return begun;
  }
}
