import type { FileTable } from '../file-table';
import { languageOfDocument } from '../scope/detection';
import type { Discovery } from '../scope/discovery';

export interface OpenDocument {
  text: string;
  languageId: string;
  /** The address under which it is indexed. It differs from the editor's when that leads through a link. */
  spelling: string;
}

/** The documents whose text comes from the editor, and their way into the file table. */
export class OpenDocuments {
  /** By the editor's address. */
  readonly byAddress = new Map<string, OpenDocument>();

  constructor(private readonly table: FileTable) {}

  indexedAs(spelling: string): OpenDocument | undefined {
    for (const document of this.byAddress.values()) if (document.spelling === spelling) return document;
    return undefined;
  }

  read(spelling: string, discovery: Discovery): void {
    const document = this.indexedAs(spelling);
    if (!document) return;
    const placement = discovery.place(spelling);
    if (typeof placement === 'string') return this.table.remove(spelling);
    const languageId = languageOfDocument(document.languageId, placement.languageId);
    if (languageId) this.table.readFromEditor({ ...placement, languageId }, document.text);
    else this.table.remove(spelling);
  }

  readAll(discovery: Discovery): void {
    for (const { spelling } of this.byAddress.values()) this.read(spelling, discovery);
  }

  /** Only a finished map knows which of a file's paths is the indexed one, and whether the rules let it in. */
  placeAll(discovery: Discovery): void {
    for (const [address, document] of this.byAddress) {
      const [before, after] = [document.spelling, discovery.respell(address)];
      const isRefused = typeof discovery.place(after) === 'string';
      if (before === after && isRefused !== this.table.files.has(after)) continue;
      document.spelling = after;
      if (before !== after) this.table.remove(before);
      this.read(after, discovery);
    }
  }

  removeAllFromTable(): void {
    for (const { spelling } of this.byAddress.values()) this.table.remove(spelling);
  }
}
