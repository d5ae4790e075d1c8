export interface OpenDocument {
  text: string;
  languageId: string;
  /** The key under which it is indexed. It differs from the editor's when that leads through a link. */
  spelling: string;
}

/** The documents whose text comes from the editor, by the editor's key. */
export class OpenDocuments extends Map<string, OpenDocument> {
  indexedAs(spelling: string): OpenDocument | undefined {
    for (const document of this.values()) if (document.spelling === spelling) return document;
    return undefined;
  }
}
