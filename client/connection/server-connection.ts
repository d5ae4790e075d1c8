import { type CancellationToken, type Disposable, EventEmitter, type LogOutputChannel } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { errorMessage } from '../../shared/errors';
import type { ClientNotifications, Requests, ServerNotifications } from '../../shared/protocol';
import { CrashCounter } from './crash-counter';
import type { LaunchOptions } from './language-client';

/** `down` means that the server kept crashing and will stay off until `restart`. */
export type ServerState = 'starting' | 'running' | 'down';

/** The language server, as the rest of the client sees it: one typed endpoint that outlives crashes and restarts. */
export class ServerConnection {
  private readonly stateChanges = new EventEmitter<ServerState>();
  private readonly notifications = new Map<string, EventEmitter<unknown>>();
  private readonly crashes = new CrashCounter();
  private currentState: ServerState = 'starting';
  private client: LanguageClient | undefined;
  private options: LaunchOptions | undefined;

  readonly onDidChangeState = this.stateChanges.event;

  constructor(private readonly log: LogOutputChannel) {}

  get state(): ServerState {
    return this.currentState;
  }

  /** Waits while the server is starting. Rejects if it is down, or if it ends before it answers. */
  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    token?: CancellationToken,
  ): Promise<Requests[Method][1]> {
    while (this.state === 'starting') await this.nextStateChange();
    if (!this.client) throw new Error('The server is not running. Run "Hot Symbols: Restart Server".');
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  /** For work that the user did not ask for: a failure is logged, and gives undefined. */
  async requestInBackground<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
  ): Promise<Requests[Method][1] | undefined> {
    try {
      return await this.request(method, params);
    } catch (error) {
      this.log.warn(`${method} failed: ${errorMessage(error)}`);
      return undefined;
    }
  }

  /** Does nothing unless the server is running, so send lasting state again whenever it starts to. */
  notify<Method extends keyof ClientNotifications>(method: Method, params: ClientNotifications[Method]): void {
    if (this.state !== 'running') return;
    this.client?.sendNotification(method, params).catch((error) => this.log.warn(errorMessage(error)));
  }

  /** The subscription survives restarts. */
  onNotification<Method extends keyof ServerNotifications>(
    method: Method,
    listener: (params: ServerNotifications[Method]) => void,
  ): Disposable {
    let emitter = this.notifications.get(method);
    if (!emitter) {
      this.notifications.set(method, (emitter = new EventEmitter()));
      this.forward(method, emitter);
    }
    return emitter.event((params) => listener(params as ServerNotifications[Method]));
  }

  start(options: LaunchOptions): void {
    this.options = options;
    // Loading the library and starting a process would otherwise hold up activation.
    setImmediate(() => void this.launch());
  }

  /** Starts the server, after stopping it if it is running. */
  async restart(): Promise<void> {
    this.crashes.reset();
    this.setState('starting');
    await this.stop();
    await this.launch();
  }

  async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    if (client) await this.discard(client);
  }

  nextStateChange(): Promise<void> {
    return new Promise((resolve) => {
      const subscription = this.onDidChangeState(() => {
        subscription.dispose();
        resolve();
      });
    });
  }

  private async launch(): Promise<void> {
    const { createLanguageClient } = await import('./language-client');
    // Another restart may have overtaken this one.
    if (this.client || !this.options) return;
    const client = createLanguageClient(this.options, this.log, () => this.recover(client));
    this.client = client;
    for (const [method, emitter] of this.notifications) this.forward(method, emitter);
    try {
      await client.start();
    } catch {
      // The library has logged the cause.
      return this.recover(client);
    }
    if (this.client !== client) return this.discard(client);
    this.log.info(`The server is running as process ${client.serverProcess?.pid}.`);
    client.serverProcess?.once('exit', (code, signal) => {
      if (code !== 0) this.log.error(`The server ended with ${signal ?? `exit code ${code}`}.`);
    });
    this.setState('running');
  }

  private async discard(client: LanguageClient): Promise<void> {
    // The library cannot stop a server that has not finished starting.
    if (!client.isRunning()) return void client.serverProcess?.kill();
    await client.stop().catch((error) => this.log.warn(`The server did not stop cleanly: ${errorMessage(error)}`));
  }

  private recover(failed: LanguageClient): void {
    if (this.client !== failed) return;
    this.client = undefined;
    if (!this.crashes.allowsRestart(performance.now())) return this.setState('down');
    this.setState('starting');
    // The failed client must first unregister its commands, which it does once this call has returned.
    setImmediate(() => void this.launch());
  }

  private forward(method: string, emitter: EventEmitter<unknown>): void {
    this.client?.onNotification(method, (params: unknown) => emitter.fire(params));
  }

  private setState(state: ServerState): void {
    if (state === this.currentState) return;
    this.currentState = state;
    this.stateChanges.fire(state);
  }
}
