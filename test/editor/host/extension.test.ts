import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { ConfigurationTarget, Position, Range, Uri, commands, extensions, window, workspace } from 'vscode';
import { DEFAULT_SETTINGS } from '../../../shared/settings';
import { until } from '../harness/until.mjs';

const extension = extensions.getExtension('hot-symbols.hot-symbols');
const fileUri = (path) => Uri.joinPath(workspace.workspaceFolders[0].uri, path);
let server;

const search = async (query) => (await server.request('hotSymbols/search', { query })).items;
const names = async (query) => (await search(query)).map(({ name }) => name);
const usesOf = async (name) => (await search(name))[0].uses;
const becomes = (read, expected) => until(read, (value) => isDeepStrictEqual(value, expected));

async function use(name) {
  const [{ location }] = await search(name);
  await server.request('hotSymbols/use', { name, location });
}

function show(path, line = 0, character = 0) {
  return window.showTextDocument(fileUri(path), { selection: new Range(line, character, line, character) });
}

async function builtInSearch(query) {
  return (await commands.executeCommand('vscode.executeWorkspaceSymbolProvider', query)).map(({ name }) => name).sort();
}

function setLanguageFeatures(languageId, value) {
  const settings = workspace.getConfiguration('hotSymbols', { languageId });
  return settings.update('languageFeatures', value, ConfigurationTarget.Global, true);
}

describe('Hot Symbols', () => {
  before(async () => {
    ({ server } = await extension.activate());
    await until(async () => (await server.request('hotSymbols/status', {})).state === 'ready');
  });

  afterEach(() => server.request('hotSymbols/resetHistory', {}));

  it('indexes every language with no file open', async () => {
    assert.deepEqual(window.visibleTextEditors, []);
    assert.equal((await names('MonthlyRep'))[0], 'MonthlyReport');
    assert.equal((await names('buildPa'))[0], 'buildPage');
  });

  it('registers every command that it declares or binds', async () => {
    const { commands: declared, keybindings } = extension.packageJSON.contributes;
    const registered = await commands.getCommands();
    const missing = [...declared, ...keybindings].filter(({ command }) => !registered.includes(command));
    assert.deepEqual(missing, []);
  });

  it('declares the same settings and defaults as the server assumes', () => {
    const settings = workspace.getConfiguration('hotSymbols');
    const declared = Object.keys(extension.packageJSON.contributes.configuration.properties)
      .map((key) => key.replace('hotSymbols.', ''))
      .map((name) => [name, settings.inspect(name).defaultValue]);
    assert.deepEqual(Object.fromEntries(declared), DEFAULT_SETTINGS);
  });

  it('follows an unsaved edit, and its reversal', async () => {
    const editor = await show('reports/loaders.py');
    await editor.edit((edit) => edit.insert(new Position(1, 0), 'def unsaved_helper(): pass\n'));
    await becomes(() => names('unsaved_helper'), ['unsaved_helper']);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await becomes(() => names('unsaved_helper'), []);
  });

  it('follows a folder that is created, renamed and deleted', async () => {
    const paths = async () => (await search('archive_orders')).map(({ path }) => path);
    await workspace.fs.writeFile(fileUri('jobs/archive.py'), Buffer.from('def archive_orders(): pass\n'));
    await becomes(paths, ['jobs/archive.py']);
    await workspace.fs.rename(fileUri('jobs'), fileUri('tasks'));
    await becomes(paths, ['tasks/archive.py']);
    await workspace.fs.delete(fileUri('tasks'), { recursive: true });
    await becomes(paths, []);
  });

  it('applies a changed exclude setting without a reload', async () => {
    const settings = workspace.getConfiguration('hotSymbols');
    await settings.update('exclude', ['**/shipping.ts'], ConfigurationTarget.Global);
    await becomes(() => names('shipByRail'), []);
    await settings.update('exclude', undefined, ConfigurationTarget.Global);
    await becomes(() => names('shipByRail'), ['shipByRail']);
  });

  it('serves Python, until the setting for that language says never', async () => {
    await becomes(() => builtInSearch('load_invoices'), ['load_invoices']);
    await setLanguageFeatures('python', 'never');
    await becomes(() => builtInSearch('load_invoices'), []);
    assert.deepEqual(await names('load_invoices'), ['load_invoices']);
    await setLanguageFeatures('python', undefined);
    await becomes(() => builtInSearch('load_invoices'), ['load_invoices']);
  });

  it("leaves TypeScript to VS Code's own extension, until the setting says always", async () => {
    await show('src/page.ts');
    await becomes(() => builtInSearch('shipByRail'), ['shipByRail()']);
    await setLanguageFeatures('typescript', 'always');
    await becomes(() => builtInSearch('shipByRail'), ['shipByRail', 'shipByRail()']);
    await setLanguageFeatures('typescript', undefined);
    await becomes(() => builtInSearch('shipByRail'), ['shipByRail()']);
  });

  it('counts a jump to a definition, but not the mere question', async () => {
    const { document, selection } = await show('reports/monthly.py', 5, 25);
    const [found] = await commands.executeCommand('vscode.executeDefinitionProvider', document.uri, selection.active);
    assert.equal((found.uri ?? found.targetUri).path, fileUri('reports/loaders.py').path);
    assert.equal(await usesOf('load_invoices'), 0);
    await commands.executeCommand('editor.action.revealDefinition');
    await becomes(() => usesOf('load_invoices'), 1);
  });

  it("lifts a used name within TypeScript's own completions", async () => {
    const { document } = await show('src/page.ts');
    async function order() {
      const list = await commands.executeCommand(
        'vscode.executeCompletionItemProvider',
        document.uri,
        new Position(11, 0),
      );
      return list.items.map(({ label }) => label.label ?? label).filter((name) => name.startsWith('render'));
    }
    await becomes(order, ['renderBanner', 'renderFooter', 'renderHeader', 'renderSidebar']);
    await use('renderHeader');
    await becomes(order, ['renderHeader', 'renderBanner', 'renderFooter', 'renderSidebar']);
  });

  it('keeps its history and its subscriptions through restarts, even overlapping ones', async () => {
    const heard = [];
    const subscription = server.onNotification('hotSymbols/used', ({ name }) => heard.push(name));
    await use('shipBySea');
    const restart = () => commands.executeCommand('hotSymbols.restartServer');
    await Promise.all([restart(), restart(), restart().then(restart)]);
    await until(async () => (await server.request('hotSymbols/status', {})).state === 'ready');
    assert.equal(await usesOf('shipBySea'), 1);
    await use('shipByAir');
    await becomes(() => heard, ['shipBySea', 'shipByAir']);
    subscription.dispose();
  });
});
