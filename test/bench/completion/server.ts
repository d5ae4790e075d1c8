import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LspClient, uriOf } from '../../support/lsp-client';

/** The built server, with every file in and no history. */
export async function startServer(root: string, servedElsewhere: string[] = []) {
  const storagePath = mkdtempSync(join(tmpdir(), 'hot-symbols-bench-'));
  const server = new LspClient([process.execPath, 'dist/server.js', '--stdio'], {
    roots: [root],
    initializationOptions: { storagePath, reportsChanges: true, roles: { servedElsewhere, completedElsewhere: [] } },
  });
  void server.exited.then(() => rmSync(storagePath, { recursive: true }));
  await server.initialize();
  await server.ready(200);
  return server;
}

/** A file that is open in a server. */
export class OpenFile {
  private readonly uri: string;
  private version = 0;
  private text = '';

  constructor(
    private readonly server: LspClient,
    path: string,
    private readonly languageId: string,
  ) {
    this.uri = uriOf(path);
  }

  setText(text: string) {
    const { uri, languageId } = this;
    const version = ++this.version;
    const change = version > 1 && this.changeTo(text);
    this.text = text;
    return version === 1
      ? this.server.notify('textDocument/didOpen', { textDocument: { uri, languageId, version, text } })
      : this.server.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [change] });
  }

  /** Only what differs, as an editor sends it. */
  changeTo(text: string) {
    const old = this.text;
    const shorter = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < shorter && old[head] === text[head]) head++;
    while (head + tail < shorter && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
    const range = { start: this.positionAt(head), end: this.positionAt(old.length - tail) };
    return { range, text: text.slice(head, text.length - tail) };
  }

  positionAt(offset: number) {
    const lines = this.text.slice(0, offset).split(/\r\n?|\n/);
    return { line: lines.length - 1, character: lines.at(-1).length };
  }

  /** In the order that an editor shows them in when all match equally well. */
  async complete(position: object) {
    const list = await this.server.request('textDocument/completion', { textDocument: { uri: this.uri }, position });
    const order = (item) => item.sortText ?? item.label;
    return (list?.items ?? []).sort((a, b) => (order(a) < order(b) ? -1 : 1));
  }

  close() {
    return this.server.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }
}
