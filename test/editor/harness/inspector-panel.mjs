// What a person can see and do in the inspector.

export class InspectorPanel {
  constructor(editor) {
    this.editor = editor;
    this.page = editor.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
    this.tree = this.page.getByRole('tree');
    this.caption = this.page.locator('.caption');
  }

  async open() {
    await this.editor.runCommand('Hot Symbols: Open Inspector');
    await this.waitUntilLoaded();
  }

  waitUntilLoaded() {
    return this.page.locator('.summary', { hasText: 'name' }).waitFor();
  }

  showTab(name) {
    return this.page.getByRole('tab', { name, exact: true }).click();
  }

  click(name) {
    return this.page.getByRole('button', { name }).click();
  }

  async enter(label, text) {
    const box = this.page.getByRole('textbox', { name: label });
    await box.fill(text);
    await box.press('Enter');
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** The cells of a table's body, by row. */
  rows(label) {
    return this.page
      .locator(`table[aria-label="${label}"] tbody tr`)
      .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  }

  async promotedAtRoot() {
    return (await this.texts('[role="treeitem"][aria-level="1"] [data-slot="P"] .name')).at(0);
  }

  /** The numbers on the drawn tree, in ascending order. */
  async comparisonsDrawn() {
    return (await this.texts('.canvas .badge.compared')).map(Number).sort((a, b) => a - b);
  }

  /** Picks a symbol from the first editor group, as someone does who has the inspector at their side. */
  async pickBeside(name, query) {
    await this.editor.runCommand('View: Focus First Editor Group');
    await this.editor.pick(name, query);
  }
}
