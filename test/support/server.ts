import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { LspClient, uriOf, type ClientOptions } from './lsp-client';
import { DIST, scratch, type Files } from './scratch';

export interface ServerOptions extends Partial<ClientOptions> {
  storagePath?: string;
  command?: string[];
}

/** The built server, with shorthands for what tests ask of it. It is killed when the test ends. */
export class Server extends LspClient {
  readonly root: string;
  readonly storagePath: string;

  constructor(root: string, { storagePath = scratch(), command, ...options }: ServerOptions = {}) {
    super(command ?? [process.execPath, join(DIST, 'server.js'), '--stdio'], {
      roots: [root],
      ...options,
      initializationOptions: { storagePath, reportsChanges: true, ...options.initializationOptions },
    });
    [this.root, this.storagePath] = [root, storagePath];
    onTestFinished(() => this.kill());
  }

  uri(path: string) {
    // As VS Code spells a drive. The workspace folders are given with a capital.
    return uriOf(join(this.root, path)).replace(/^file:\/\/\/[A-Z]:/, (drive) => drive.toLowerCase());
  }

  async search(query: string, more = {}) {
    return (await this.request('hotSymbols/search', { query, ...more })).items;
  }

  async names(query = '', more = {}) {
    return (await this.search(query, more)).map(({ name }) => name);
  }

  async named(name: string) {
    return (await this.search(name)).filter((item) => item.name === name);
  }

  /** Each declaration of the name as `path uses`, sorted. */
  async usesOf(name: string) {
    return (await this.named(name)).map(({ path, uses }) => `${path} ${uses}`).sort();
  }

  async use(
    name: string,
    { times = 1, path = undefined as string | undefined, query = undefined as string | undefined } = {},
  ) {
    const { location } = (await this.named(name)).find((item) => path === undefined || item.path === path);
    let cost;
    for (let i = 0; i < times; i++) cost = await this.request('hotSymbols/use', { name, location, query });
    return cost;
  }

  async open(path: string, languageId: string, text: string) {
    const uri = path.includes(':') ? path : this.uri(path);
    await this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    await this.ready();
    return uri;
  }

  /** Opens marked-up text and gives the parameters for a request at its `|`. */
  async at(path: string, languageId: string, marked: string) {
    const lines = marked.slice(0, marked.indexOf('|')).split('\n');
    const uri = await this.open(path, languageId, marked.replace('|', ''));
    return { textDocument: { uri }, position: { line: lines.length - 1, character: lines.at(-1).length } };
  }

  async changed(...paths: string[]) {
    await this.notify('workspace/didChangeWatchedFiles', {
      changes: paths.map((path) => ({ uri: this.uri(path), type: 2 })),
    });
    await this.ready();
  }

  sent(method: string) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  get warnings() {
    return this.sent('window/showMessage').map(({ message }) => message);
  }
}

export async function start(workspace: Files | string, options: ServerOptions = {}) {
  const server = new Server(typeof workspace === 'string' ? workspace : scratch(workspace), options);
  await server.initialize();
  await server.ready();
  return server;
}
