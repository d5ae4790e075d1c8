import { InputError } from '../../shared/errors';
import type { Status } from '../../shared/protocol';
import { Answers, openEngine, printableJson, warn, type Answer } from '../answers';
import { faultInQuery, type Engine } from '../engine';
import type { Invocation } from './arguments';
import { hintAboutProject, scopeOf } from './scope';
import { formatStats } from './stats';

type Question = (answers: Answers, invocation: Invocation) => Answer | Promise<Answer>;

const QUESTIONS: Record<Exclude<Invocation['command'], 'stats' | 'mcp'>, Question> = {
  search: (answers, { operand, exact, explain }) => answers.search({ query: operand, exact, explain }),
  refs: (answers, { operand }) => answers.usages.references(operand),
  hot: (answers) => answers.mostUsed(),
  def: (answers, { operand }) => answers.definition(operand),
  outline: (answers, { operand }) => answers.outline(operand),
  show: (answers, { operand }) => answers.source(operand),
  callers: (answers, { operand }) => answers.usages.callers(operand),
  use: (answers, { operand, typed }) => answers.use(operand, typed),
};

/** Indexes the folder and prints the answer. Returns whether anything was found. */
export async function runCommand(invocation: Invocation, assetFolder: string): Promise<boolean> {
  const { command, operand, limit, json, storagePath } = invocation;
  // Indexing may take long, and this needs none.
  const fault = command === 'search' && faultInQuery(operand);
  if (fault) throw new InputError(fault);
  const scope = scopeOf(invocation);
  const folder = { root: scope.root, storagePath, assetFolder };
  if (command === 'mcp') return (await import('../mcp/serve')).serveMcp(folder).then(() => true);
  const engine = openEngine(folder, 'nothing');
  try {
    await waitWithProgress(engine);
    const reason = engine.reasonSkipped(scope.root);
    if (reason) throw new InputError(`${scope.root}: ${reason}`);
    const isReadByPerson = process.stderr.isTTY;
    if (isReadByPerson) hintAboutProject(invocation, scope).forEach(warn);
    if (command === 'stats') {
      const stats = engine.inspector.stats();
      console.log(json ? printableJson(stats) : formatStats(stats, scope.showPath));
      return true;
    }
    const answers = new Answers(engine, { ...scope, limit, limitName: '--limit' });
    const { rows, notes, hints = [] } = await QUESTIONS[command](answers, invocation);
    if (json) console.log(printableJson(rows.map((row) => row.data())));
    else if (rows.length > 0) console.log(rows.map(({ text }) => text).join('\n'));
    [...notes, ...(isReadByPerson ? hints : [])].forEach(warn);
    return rows.length > 0;
  } finally {
    await engine.close();
  }
}

async function waitWithProgress(engine: Engine): Promise<void> {
  if (!process.stderr.isTTY) return engine.whenReady();
  const show = (text: string): boolean => process.stderr.write(`\r\x1b[K${text}`);
  const showStatus = ({ found, pending }: Status): boolean => show(`Indexing: ${found - pending} of ${found} files`);
  engine.on('status', showStatus);
  await engine.whenReady();
  engine.off('status', showStatus);
  show('');
}
