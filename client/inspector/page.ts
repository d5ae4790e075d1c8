import { Uri, type Webview } from 'vscode';

/** The page holds no workspace text, and may load nothing but the two bundled files in `assets`. */
export function loadPage(webview: Webview, assets: Uri): void {
  const address = (file: string): string => webview.asWebviewUri(Uri.joinPath(assets, file)).toString();
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  webview.options = { enableScripts: true, localResourceRoots: [assets] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Hot Symbols Inspector</title>
    <link rel="stylesheet" href="${address('main.css')}">
  </head>
  <body><script nonce="${nonce}" src="${address('main.js')}"></script></body>
</html>`;
}
