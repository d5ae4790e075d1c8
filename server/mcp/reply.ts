// Turns an answer into a tool's result, once the index has caught up with the disk.
import { relative, sep } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { CallToolResult } from '@modelcontextprotocol/server';
import { errorMessage } from '../../shared/errors';
import { Answers, printableLines, type Answer } from '../answers';
import type { Engine } from '../engine';

/** Clients give up on a tool after a minute or so, and the first scan of a large folder takes longer. */
const PATIENCE_MS = 10_000;
/** A minified or generated line is cut to this. */
const LONGEST_LINE = 500;

export interface ReplyOptions {
  root: string;
  limit: number;
  /** Whether to answer from part of the index, if indexing outlasts the wait. */
  answersEarly: boolean;
  patienceMs?: number;
}

export async function reply(
  engine: Engine,
  { root, limit, answersEarly, patienceMs = PATIENCE_MS }: ReplyOptions,
  ask: (answers: Answers) => Answer | Promise<Answer>,
): Promise<CallToolResult> {
  await Promise.race([engine.whenFresh(), setTimeout(patienceMs, undefined, { ref: false })]);
  const { state, found, pending } = engine.status();
  const progress = `indexing is still under way, with ${found - pending} of the ${found} files found so far read`;
  if (state === 'indexing' && !answersEarly)
    return resultOf([`${progress}. This tool needs them all: ask again soon`], true);
  const caveats = state === 'indexing' ? [`Note: ${progress}, so this may be incomplete`] : [];
  const fault = engine.reasonSkipped(root);
  if (fault) return resultOf([printableLines(`${root}: ${fault}`)], true);
  const showPath = (address: string): string => relative(root, address).replaceAll(sep, '/');
  try {
    const answer = await ask(
      new Answers(engine, { root, base: root, readsIndexedOnly: true, showPath, limit, limitName: '`limit`' }),
    );
    const { rows, notes, hints = [] } = answer;
    const body = rows.length > 0 ? rows.map(({ text }) => text) : ['Nothing found.'];
    return resultOf([...body, ...[...notes, ...hints].map((note) => `Note: ${note}`), ...caveats], false);
  } catch (error) {
    return resultOf([printableLines(errorMessage(error)), ...caveats], true);
  }
}

function resultOf(parts: string[], isError: boolean): CallToolResult {
  const lines = parts.flatMap((part) => part.split('\n'));
  const cut = (line: string): string =>
    line.length > LONGEST_LINE
      ? `${line.slice(0, LONGEST_LINE)}… (${line.length - LONGEST_LINE} more characters)`
      : line;
  return { content: [{ type: 'text', text: lines.map(cut).join('\n') }], isError };
}
