import type { WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Status } from '../../shared/protocol';
import type { Session } from './session';

/** After the first scan, less than this is over before a progress bar could be read. */
const MANY_FILES = 200;

/** Tells the client how indexing goes. */
export function reportProgress(session: Session): void {
  const { engine, connection } = session;
  let reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  let [lastSent, percentage] = ['', 0];

  const begin = (): void => {
    percentage = 0;
    reporter = connection.window.createWorkDoneProgress().then(
      (created) => (created.begin('Hot Symbols: indexing', 0), created),
      () => undefined,
    );
  };

  const report = ({ state, found, pending }: Status): void => {
    if (state === 'ready') {
      void reporter?.then((started) => started?.done());
      reporter = undefined;
      return;
    }
    if (!reporter && pending >= MANY_FILES) begin();
    // More files may yet be found, but the protocol asks for a figure that never falls.
    percentage = Math.max(percentage, pending > 0 ? Math.floor((100 * (found - pending)) / found) : 0);
    void reporter?.then((started) => started?.report(percentage, `${found - pending} of ${found} files`));
  };

  begin();
  engine.on('status', (status) => {
    if (session.isShutDown) return;
    report(status);
    if (JSON.stringify(status) !== lastSent) session.notify('hotSymbols/statusChanged', status);
    lastSent = JSON.stringify(status);
  });
}
