import { Disposable, type TextEditor, languages, window } from 'vscode';
import { DOCUMENT_SELECTOR } from '../languages';
import { PREVIEW_SCHEME } from '../locations';
import { outlineOf } from './other-providers';

/** A language's extension may still be starting when its first file opens, so the question is put again. */
const RETRY_MS = 500;
const MOST_TRIES = 20;

/** Calls `register` once for each language that we do not read, as soon as another extension outlines one of its files. */
export function onLanguageOutlined(register: (languageId: string) => Disposable): Disposable {
  const registered = new Map<string, Disposable>();
  let retry: NodeJS.Timeout | undefined;
  let current: object | undefined;

  async function look(editor: TextEditor | undefined, triesLeft = MOST_TRIES): Promise<void> {
    clearTimeout(retry);
    const turn = (current = {});
    if (!editor) return;
    const { languageId, uri } = editor.document;
    if (uri.scheme === PREVIEW_SCHEME || registered.has(languageId)) return;
    if (languages.match(DOCUMENT_SELECTOR, editor.document) > 0) return;
    const isOutlined = (await outlineOf(uri)).length > 0;
    if (turn !== current) return;
    if (isOutlined) registered.set(languageId, register(languageId));
    else if (triesLeft > 1) retry = setTimeout(() => void look(editor, triesLeft - 1), RETRY_MS);
  }

  void look(window.activeTextEditor);
  return Disposable.from(
    window.onDidChangeActiveTextEditor((editor) => void look(editor)),
    new Disposable(() => {
      void look(undefined);
      Disposable.from(...registered.values()).dispose();
    }),
  );
}
