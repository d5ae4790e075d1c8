// Calls the editor's API from a test, through a small extension that connects to a socket in the sandbox.
import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { PATIENCE_MS, until } from './until.mjs';

export class Driver {
  #answers = new EventEmitter();
  #lastId = 0;
  #socket;
  #server = createServer((socket) => {
    this.#socket = socket;
    createInterface(socket)
      .on('line', (line) => {
        const answer = JSON.parse(line);
        this.#answers.emit(answer.id, answer);
      })
      // A reload or the end of the run kills the extension host.
      .on('error', () => undefined);
  });

  constructor(socketPath) {
    this.#server.listen(socketPath).unref();
  }

  /** Runs `act(vscode, ...args)` in the extension host. It is sent as text, so it can use no outer variable. */
  async run(act, ...args) {
    const socket = await until(() => this.#socket);
    const id = String(++this.#lastId);
    socket.write(`${JSON.stringify({ id, source: String(act), args })}\n`);
    const [{ result, failure }] = await once(this.#answers, id, { signal: AbortSignal.timeout(PATIENCE_MS) });
    if (failure) throw new Error(`In the extension host: ${failure}`);
    return result;
  }

  /** Makes later calls wait for the next extension host. */
  disconnect() {
    this.#socket?.end();
    this.#socket = undefined;
  }

  close() {
    this.disconnect();
    this.#server.close();
  }
}
