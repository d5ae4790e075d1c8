// The library wakes every three seconds to ask whether the client's process is alive. A client that started this process
// holds the other end of its channel, which closes when it dies. So that one is kept from the library, and no other.
import type { Message, MessageStrategy } from 'vscode-languageserver';

/** To be called before the library loads, as it reads the flag then. */
export function dropParentFlag(): void {
  process.argv = process.argv.filter((argument) => argument !== `--clientProcessId=${process.ppid}`);
}

export const dropParentId: MessageStrategy = {
  handleMessage(message, next) {
    const { method, params } = message as Message & { method?: string; params?: { processId?: unknown } | null };
    if (method === 'initialize' && params?.processId === process.ppid) params.processId = null;
    return next(message);
  },
};
