import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';

export interface ClientOptions {
  roots: string[];
  capabilities?: object;
  initializationOptions?: object;
  /** Answers `workspace/configuration`, by section. */
  settings?: (scopeUri?: string) => Record<string, unknown>;
  env?: Record<string, string>;
}

export const uriOf = (path: string) => pathToFileURL(path).href;
const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

/** A language client for any server on stdio. Tests and benchmarks share it. */
export class LspClient {
  readonly child;
  readonly connection;
  readonly exited;
  /** Everything that the server sent unasked. */
  readonly received: { method: string; params }[] = [];

  constructor(
    [program, ...args]: string[],
    private readonly options: ClientOptions,
  ) {
    this.child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'], env: { ...process.env, ...options.env } });
    this.child.stdin.on('error', () => {});
    this.connection = createMessageConnection(
      new StreamMessageReader(this.child.stdout),
      new StreamMessageWriter(this.child.stdin),
    );
    this.exited = once(this.child, 'exit').then(([code]) => (this.connection.dispose(), code));
    this.connection.onNotification((method, params) => void this.received.push({ method, params }));
    this.connection.onUnhandledProgress((params) => void this.received.push({ method: '$/progress', params }));
    this.connection.onRequest((method, params) => {
      this.received.push({ method, params });
      if (method !== 'workspace/configuration') return null;
      return params.items.map(({ scopeUri, section }) => options.settings?.(scopeUri)[section] ?? null);
    });
    this.connection.listen();
  }

  async initialize() {
    const { roots, capabilities = WATCHING, initializationOptions } = this.options;
    const result = await this.request('initialize', {
      processId: process.pid,
      rootUri: roots.length > 0 ? uriOf(roots[0]) : null,
      workspaceFolders: roots.map((root) => ({ uri: uriOf(root), name: basename(root) })),
      capabilities,
      initializationOptions,
    });
    await this.notify('initialized', {});
    return result;
  }

  request(method: string, params: object = {}) {
    return this.connection.sendRequest(method, params);
  }

  notify(method: string, params: object) {
    return this.connection.sendNotification(method, params);
  }

  /** Waits until Hot Symbols has every file in. */
  async ready(pollMs = 10) {
    while ((await this.request('hotSymbols/status')).state !== 'ready') await setTimeout(pollMs);
  }

  async stop() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    return this.exited;
  }

  async kill() {
    this.child.kill('SIGKILL');
    await this.exited;
  }
}
