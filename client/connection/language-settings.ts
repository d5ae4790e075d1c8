import { Uri, workspace } from 'vscode';
import type { ConfigurationRequest } from 'vscode-languageclient/node';

/** Answers a section such as `[python]` as the editor resolves it. The library would miss `[python][ruby]`. */
export const answerLanguageSections: ConfigurationRequest.MiddlewareSignature = async (params, token, next) => {
  const answers = await next(params, token);
  if (!Array.isArray(answers)) return answers;
  return params.items.map(({ section = '', scopeUri }, i): unknown => {
    const languageId = /^\[(.+)\]$/.exec(section)?.[1];
    if (languageId === undefined) return answers[i];
    const uri = scopeUri === undefined ? undefined : Uri.parse(scopeUri);
    return { 'files.encoding': workspace.getConfiguration('files', { uri, languageId }).get('encoding') };
  });
};
