// A real VS Code (code-server) in headless Chromium. Runs share nothing, so several can go at once.
import { chromium } from 'playwright-core';
import { startCodeServer } from '../../../scripts/editor/code-server.mjs';
import { CHROMIUM } from '../../../scripts/setup/system-packages.mjs';
import { Driver } from './driver.mjs';
import { createSandbox } from './sandbox.mjs';
import { PATIENCE_MS } from './until.mjs';
import { Workbench } from './workbench.mjs';

/** Opens a copy of a workspace with the `vsixFiles` installed. Takes the options of `createSandbox` too. */
export async function launchEditor({ vsixFiles, trusted = true, pageOptions, mocks = [], ...sandboxOptions }) {
  const sandbox = createSandbox({ ...sandboxOptions, mocks: ['driver', ...mocks] });
  const args = trusted ? ['--disable-workspace-trust'] : [];
  const browser = await launchBrowser(sandbox, { vsixFiles, args, pageOptions });
  const driver = new Driver(sandbox.driverSocket);
  const close = () => (driver.close(), browser.close());
  const workbench = new Workbench({ ...browser, sandbox, driver, close });
  try {
    await browser.page.goto(`${browser.url}/?folder=${encodeURIComponent(sandbox.folder)}`);
    await workbench.waitUntilIndexed();
  } catch (error) {
    await close();
    throw error;
  }
  return workbench;
}

/** Starts code-server and a browser with a blank page. `close` ends both and removes the sandbox. */
export async function launchBrowser(sandbox, { vsixFiles, args, pageOptions }) {
  let codeServer, browser;
  async function close() {
    await browser?.close();
    await codeServer?.stop();
    sandbox.remove();
  }
  try {
    codeServer = await startCodeServer({ profile: sandbox.profile, env: sandbox.env, vsixFiles, args });
    browser = await chromium.launch({
      executablePath: CHROMIUM.find(),
      args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    const permissions = ['clipboard-read', 'clipboard-write'];
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, permissions, ...pageOptions });
    page.setDefaultTimeout(PATIENCE_MS);
    return { page, url: codeServer.url, pid: codeServer.pid, close };
  } catch (error) {
    await close();
    throw error;
  }
}
