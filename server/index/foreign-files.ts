// The learned symbols of other providers are indexed as a file of their own beside the one that holds them, which a
// reader may index too. Its language is in no family, so completion, definition and references pass it by.

export const FOREIGN_LANGUAGE = 'foreign';
/** No path or URI holds this. */
const MARK = '\0';

export function foreignAddressOf(address: string): string {
  return address + MARK;
}

export function isForeign({ languageId }: { languageId: string }): boolean {
  return languageId === FOREIGN_LANGUAGE;
}

/** The path or URI of the text that an indexed file's declarations stand in. */
export function textAddressOf(file: { address: string; languageId: string }): string {
  return isForeign(file) ? file.address.slice(0, -MARK.length) : file.address;
}
