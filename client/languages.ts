// What the client needs of the server's catalog. The bundle holds only the values that this module exports, and no
// reader (see scripts/build/client.mjs), so they must be plain data.
import { LANGUAGES as CATALOG } from '../server/extract/catalog';

/** Every language that the server reads. An extension may give one any of its `editorIds`. */
export const LANGUAGES = CATALOG.map(({ id, aliases, servedBy }) => ({ id, editorIds: [id, ...aliases], servedBy }));

export const TYPESCRIPT_EXTENSION = 'vscode.typescript-language-features';
export const TYPESCRIPT_LANGUAGES = CATALOG.filter(({ servedBy }) => servedBy.includes(TYPESCRIPT_EXTENSION)).map(
  ({ id }) => id,
);

const EDITOR_IDS = LANGUAGES.flatMap(({ editorIds }) => editorIds);

export const DOCUMENT_SELECTOR: { scheme: string; language: string; pattern?: string }[] = [
  ...['file', 'untitled'].flatMap((scheme) => EDITOR_IDS.map((language) => ({ scheme, language }))),
  // Without an extension for it, the editor takes a Kotlin or a Vue file for plain text.
  {
    scheme: 'file',
    language: 'plaintext',
    pattern: `**/*{${CATALOG.flatMap(({ extensions }) => extensions).join(',')}}`,
  },
];
