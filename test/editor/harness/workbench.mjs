// What a person can see and do in the editor's window.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/setup/commands.mjs';
import { findInProcessGroup } from './processes.mjs';
import { until } from './until.mjs';

export class Workbench {
  #settingsChanges = 0;

  constructor({ page, pid, sandbox, driver, close }) {
    Object.assign(this, { page, pid, sandbox, driver, close });
    this.statusItem = page.locator('[id="hot-symbols.hot-symbols.status"]');
    this.quickInput = page.locator('.quick-input-widget');
    this.quickInputBox = this.quickInput.locator('.quick-input-box input');
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text, { delay: 20 });
  }

  async waitUntilIndexed() {
    await this.statusItem.filter({ hasText: /\d (symbol|comparison)/ }).waitFor();
  }

  /** Leaves nothing of earlier tests: no tab, message, file, setting or history, and a server that has just started. */
  async startAfresh({ files, settings = {} }) {
    await this.closeEverything();
    await this.page.mouse.move(0, 0);
    // VS Code keeps a document open for minutes after its tab has closed, unless it deletes the file itself.
    await this.driver.run(async ({ workspace, WorkspaceEdit }) => {
      const edit = new WorkspaceEdit();
      for (const { uri } of workspace.textDocuments)
        if (workspace.getWorkspaceFolder(uri)) edit.deleteFile(uri, { ignoreIfNotExists: true });
      await workspace.applyEdit(edit);
    });
    this.sandbox.fillWorkspace(files);
    await this.changeSettings(settings);
    await this.execute('hotSymbols.restartServer');
    await until(async () => (await this.request('hotSymbols/status')).state === 'ready');
    await this.resetHistory();
    await this.execute('workbench.action.closePanel');
    await this.waitUntilIndexed();
  }

  /** Replaces the settings of the last call, and waits until extensions see them. */
  async changeSettings(settings) {
    const stamp = String(++this.#settingsChanges);
    this.sandbox.writeSettings({ ...settings, 'driver.stamp': stamp });
    const seen = () => this.driver.run(({ workspace }) => workspace.getConfiguration('driver').get('stamp'));
    await until(seen, (value) => value === stamp);
  }

  /** Runs a command by its id, with no key or dialog. */
  execute(command, ...args) {
    return this.driver.run(({ commands }, ...call) => commands.executeCommand(...call), command, ...args);
  }

  /** Asks the extension's server directly. */
  request(method, params = {}) {
    return this.driver.run(
      ({ extensions }, ...call) => extensions.getExtension('hot-symbols.hot-symbols').exports.server.request(...call),
      method,
      params,
    );
  }

  async reload() {
    this.driver.disconnect();
    await Promise.all([this.page.waitForEvent('load'), this.runCommand('Developer: Reload Window')]);
    await this.waitUntilIndexed();
  }

  /** Runs a command by its full title in the Command Palette. */
  async runCommand(title) {
    let isFilled = false;
    await until(async () => {
      // An editor that is still opening or closing may take the focus away.
      if (!isFilled || !(await this.quickInput.isVisible())) {
        await this.press('F1');
        isFilled = await this.quickInputBox.fill(`>${title}`, { timeout: 2000 }).then(
          () => true,
          () => false,
        );
      }
      return this.#stepTowards(title);
    });
    await this.press('Enter');
  }

  /** Opens a file of the workspace. `place` is `line:column`, counted from 1. */
  async openFile(path, place) {
    await this.driver.run(
      async ({ commands, Range, Uri }, file, [line, column]) => {
        const selection = line ? new Range(line - 1, column - 1, line - 1, column - 1) : undefined;
        await commands.executeCommand('vscode.open', Uri.file(file), { selection, preview: false });
      },
      join(this.sandbox.folder, path),
      place?.split(':').map(Number) ?? [],
    );
    await this.#waitUntilEditing(`${path.split('/').at(-1)}:${place ?? ''}`);
  }

  /** Answers the open or save dialog that a command has brought up. */
  async chooseFile(path) {
    await until(async () => (await this.quickInputBox.inputValue()).startsWith('/') && (await this.rows()).length > 0);
    await this.quickInputBox.fill(path);
    await until(async () => {
      // The dialog ignores Enter while it is listing a folder.
      if (await this.quickInput.isVisible()) await this.press('Enter');
      return this.quickInput.waitFor({ state: 'hidden', timeout: 3000 }).then(
        () => true,
        () => false,
      );
    });
  }

  /** Discards every edit and closes every tab and group. */
  async closeEverything() {
    await this.press('Escape', 'Escape');
    await until(async () => {
      if ((await this.tabs()).length === 0) return true;
      await this.execute('workbench.action.revertAndCloseActiveEditor');
      return false;
    });
    await this.execute('workbench.action.closeAllGroups');
    await this.execute('workbench.action.unlockEditorGroup');
  }

  /** Opens the Hot Symbols picker and waits for its first answer. */
  async openPicker() {
    await this.press('Control+t');
    await this.quickInput.locator('.quick-input-title', { hasText: 'scanned' }).waitFor();
  }

  /** Picks the symbol `name` after typing `query`, moving to its row with the arrow keys. */
  async pick(name, query = name) {
    await this.openPicker();
    await this.search(query);
    await this.focusRow(name);
    const [, file, line] = /([^/ ]+):(\d+)$/.exec((await this.rows()).find((row) => row.focused).description);
    await this.press('Enter');
    await this.#waitUntilEditing(`${file}:${line}:`);
  }

  /** Puts `query` in the open picker and waits for its answer, whose last row repeats the query. */
  async search(query) {
    const title = this.quickInput.locator('.quick-input-title');
    const oldTitle = await title.innerText();
    await this.quickInputBox.fill(query);
    // The end of a long list is not in the page, but the new answer's cost in the title tells too.
    await until(
      async () => (await this.rows()).at(-1)?.description === query || (await title.innerText()) !== oldTitle,
    );
  }

  focusRow(label) {
    return until(() => this.#stepTowards(label)).catch(async () => {
      throw new Error(`The row "${label}" is not among: ${(await this.labels()).join(', ')}`);
    });
  }

  /** The visible rows of whichever picker is open, from the top. */
  rows() {
    return this.#listRows('.quick-input-widget', {
      label: '.quick-input-list-row .label-name',
      description: '.quick-input-list-row .label-description',
      detail: '.quick-input-list-label-meta',
    });
  }

  async labels() {
    return (await this.rows()).map(({ label }) => label);
  }

  /** The visible completions, from the top. */
  completions() {
    return this.#listRows('.suggest-widget.visible', { label: '.label-name', description: '.details-label' });
  }

  /** Types on a new last line of a file, and returns the completions that come up. */
  async completionsFor(path, typed) {
    await this.press('Escape');
    await this.openFile(path);
    const dirtyTab = this.page.locator('.tab.active.dirty');
    if (await dirtyTab.count()) await this.execute('workbench.action.files.revert');
    await dirtyTab.waitFor({ state: 'detached' });
    await this.press('Control+End');
    await this.type(typed);
    // A list that is asked for after the typing cannot be one left from an earlier letter.
    await this.press('Escape');
    const list = this.page.locator('.suggest-widget.visible');
    await list.waitFor({ state: 'detached' });
    await this.press('Control+Space');
    await list.locator('.monaco-list-row:visible, .message:text("No suggestions"):visible').first().waitFor();
    return this.completions();
  }

  /** Accepts the completion `label` with `key`. */
  async complete(path, typed, label, key = 'Enter') {
    const rows = await until(
      () => this.completionsFor(path, typed),
      (rows) => rows.some((row) => row.label === label),
    );
    const steps = rows.findIndex((row) => row.label === label) - rows.findIndex((row) => row.focused);
    await this.press(...Array(Math.abs(steps)).fill(steps > 0 ? 'ArrowDown' : 'ArrowUp'), key);
  }

  /** Until it has loaded the fixture's project, TypeScript answers from one file alone. */
  async waitForTypeScript() {
    await this.complete('src/page.ts', 'shipBy', 'shipBySea', 'Escape');
  }

  /** The full path of a file in the installed extension. */
  installedFile(path) {
    const extensions = join(this.sandbox.profile, 'extensions');
    const installed = readdirSync(extensions).find((name) => name.startsWith('hot-symbols.'));
    return join(extensions, installed, path);
  }

  /** The language server of this window, found among this editor's own processes. */
  serverPid() {
    return findInProcessGroup(this.pid, 'dist/server.js');
  }

  /** Holds back the server's answers while `act` runs. */
  async whileServerIsFrozen(act) {
    const pid = this.serverPid();
    process.kill(pid, 'SIGSTOP');
    try {
      await act();
    } finally {
      process.kill(pid, 'SIGCONT');
    }
  }

  /** Every used symbol's count, by name, as the empty picker shows them. */
  async uses() {
    await this.openPicker();
    if (await this.quickInputBox.inputValue()) throw new Error('Clear the selection before reading the uses.');
    const rows = await this.rows();
    await this.closePicker();
    const counts = rows.map(({ label, description }) => [label, Number(/^(\d+) uses? /.exec(description)?.[1])]);
    return Object.fromEntries(counts.filter(([, uses]) => uses > 0));
  }

  async closePicker() {
    await this.press('Escape');
    await this.quickInput.waitFor({ state: 'hidden' });
  }

  async resetHistory() {
    await this.request('hotSymbols/resetHistory');
    await this.execute('notifications.clearAll');
  }

  /** The active file and cursor, as `name:line:column`. */
  async cursor() {
    const [name] = await this.#tabNames('.editor-group-container.active .tab.active');
    const [position = ''] = await this.#texts('[id="status.editor.selection"]');
    return [name, ...(/Ln (\d+), Col (\d+)/.exec(position)?.slice(1) ?? [])].join(':');
  }

  tabs() {
    return this.#tabNames('.tabs-container .tab');
  }

  /** The visible text of the active editor. */
  async editorText() {
    return (await this.#texts('.editor-group-container.active .editor-instance .view-line')).join('\n');
  }

  /** The last place where the editors show a word. */
  wordInEditor(word) {
    return this.page.locator('.editor-instance .view-line').getByText(word, { exact: true }).last();
  }

  /** Unlike a locator's `hover`, this does not mind that the cursor covers the middle of the word. */
  async pointAt(word) {
    const { x, y, width, height } = await until(() => this.wordInEditor(word).boundingBox());
    await this.page.mouse.move(x + width / 2, y + height / 2);
  }

  /** Makes a word a link to its definition, and moves away without a click. */
  async hoverWithControl(word) {
    const { keyboard, mouse } = this.page;
    await keyboard.down('Control');
    try {
      await this.pointAt(word);
      await this.page.locator('.goto-definition-link').first().waitFor();
    } finally {
      await keyboard.up('Control');
      await mouse.move(0, 0);
    }
  }

  /** Leaves a picture in build/screenshots, for a person to look at. */
  screenshot(name) {
    return this.page.screenshot({ path: join(ROOT, 'build/screenshots', `${name}.png`) });
  }

  async status() {
    return (await this.statusItem.innerText()).trim();
  }

  notifications() {
    return this.#texts('.notifications-toasts .notification-list-item-message');
  }

  /** Says whether the row has the focus, and otherwise moves one row nearer to it. */
  async #stepTowards(label) {
    const rows = await this.rows();
    const target = rows.findIndex((row) => row.label === label);
    const focused = rows.findIndex((row) => row.focused);
    if (target >= 0 && target !== focused) await this.press(target > focused ? 'ArrowDown' : 'ArrowUp');
    return target >= 0 && target === focused;
  }

  async #waitUntilEditing(place) {
    await this.quickInput.waitFor({ state: 'hidden' });
    await until(async () => (await this.cursor()).startsWith(place));
    await this.page.locator('.editor-group-container.active .monaco-editor.focused').waitFor();
  }

  #tabNames(selector) {
    return this.page.locator(selector).evaluateAll((tabs) => tabs.map((tab) => tab.dataset.resourceName));
  }

  async #texts(selector) {
    return (await this.page.locator(selector).allTextContents()).map((text) => text.replaceAll('\u00a0', ' ').trim());
  }

  /** Lists recycle their elements, so the order in the page is not the order on screen. */
  #listRows(container, fields) {
    return this.page.locator(`${container} .monaco-list-row:visible`).evaluateAll(
      (rows, fields) =>
        rows
          .sort((a, b) => a.dataset.index - b.dataset.index)
          .map((row) => ({
            ...Object.fromEntries(
              Object.entries(fields).map(([field, selector]) => [
                field,
                (row.querySelector(selector)?.textContent ?? '').replaceAll('\u200b', '').trim(),
              ]),
            ),
            focused: row.classList.contains('focused'),
          })),
      fields,
    );
  }
}
