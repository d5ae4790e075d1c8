export const TYPESCRIPT_LANGUAGES = ['typescript', 'typescriptreact', 'javascript', 'javascriptreact'];

/** The editor's ids of every language that the server reads. */
export const LANGUAGES = [
  ...TYPESCRIPT_LANGUAGES,
  ...['python', 'go', 'rust', 'java', 'c', 'cpp', 'csharp', 'ruby', 'php', 'shellscript'],
];

export const DOCUMENT_SELECTOR = ['file', 'untitled'].flatMap((scheme) =>
  LANGUAGES.map((language) => ({ scheme, language })),
);
