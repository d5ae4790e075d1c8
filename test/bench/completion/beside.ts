// Where the right member stands straight after a dot: in Pyright's list, and with our rows on top of it.
import { LspClient } from '../../support/lsp-client';
import { sourceFolder, UNSEEN } from '../sources';
import { passagesIn } from './passages';
import { OpenFile, startServer } from './server';

const FILES = 30;
const SITES_A_FILE = 10;

export async function besidePyright() {
  const root = sourceFolder(UNSEEN.python);
  const ours = await startServer(root, ['python']);
  const pyright = new LspClient([process.execPath, 'node_modules/pyright/langserver.index.js', '--stdio'], {
    roots: [root],
    capabilities: { workspace: { configuration: true } },
    settings: () => ({ python: { analysis: { typeCheckingMode: 'off' } } }),
  });
  await pyright.initialize();
  const [alone, beside, rowsOffered] = [[], [], []];
  for (const { path, text, names } of passagesIn(root, 'python', '.py', FILES)) {
    const files = [ours, pyright].map((server) => new OpenFile(server, path, 'python'));
    const members = names.filter(({ offset }) => text[offset - 1] === '.' && !isInImport(text, offset));
    const step = Math.ceil(members.length / SITES_A_FILE);
    for (const { name, offset } of members.filter((_, i) => i % step === 0)) {
      for (const file of files) await file.setText(withoutRestOfLine(text, offset));
      await ours.ready();
      const lists = await Promise.all(files.map((file) => file.complete(file.positionAt(offset))));
      const [rows, theirs] = lists.map((items) => items.map(({ label }) => label));
      // Where Pyright does not know the receiver, it cannot judge our rows.
      if (!theirs.includes(name)) continue;
      alone.push(theirs.indexOf(name));
      beside.push([...rows, ...theirs].indexOf(name));
      rowsOffered.push(...rows.map((row) => theirs.includes(row)));
    }
    for (const file of files) await file.close();
  }
  await Promise.all([ours.stop(), pyright.kill()]);

  const share = (values, test) => `${((100 * values.filter(test).length) / values.length).toFixed(0)}%`;
  const cells = (ranks) => [1, 3].map((rows) => share(ranks, (rank) => rank < rows)).join(' | ');
  console.log(
    `| Sphinx, ${alone.length} places | First | In three | Our rows that Pyright lacks |\n${'| --- '.repeat(4)}|`,
  );
  console.log(`| Pyright | ${cells(alone)} | |`);
  console.log(`| With Hot Symbols | ${cells(beside)} | ${share(rowsOffered, (isOffered) => !isOffered)} |`);
}

function isInImport(text: string, offset: number) {
  return /^\s*(from|import) /.test(text.slice(text.lastIndexOf('\n', offset) + 1, offset));
}

/** Brackets that pair with others before the offset or on later lines stay. */
function withoutRestOfLine(text: string, offset: number) {
  const end = text.indexOf('\n', offset);
  let brackets = text.slice(offset, end).replace(/"[^"]*"|'[^']*'|#.*|[^()[\]{}]/g, '');
  while (/\(\)|\[\]|\{\}/.test(brackets)) brackets = brackets.replace(/\(\)|\[\]|\{\}/g, '');
  return text.slice(0, offset) + brackets + text.slice(end);
}
