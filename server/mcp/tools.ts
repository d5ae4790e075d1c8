// The tools. None of them changes a file or teaches the ranking.
import type { McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import type { Answer, Answers } from '../answers';
import type { Engine } from '../engine';
import { reply } from './reply';

export const INSTRUCTIONS =
  'An index of the declarations in this folder, which follows the disk. Paths are relative to the folder, and lines and ' +
  'columns count from 1. It reads source without a compiler, so it does not see into libraries or macros. ' +
  'It does not search comments, strings or other text.';

const SYMBOL = 'A name (`total`), a qualified name (`Cart.total`), or a place (`web/view.py:3:17`).';
const SYMBOL_WITH_FILTERS = `${SYMBOL} Add \`in:src\` or \`-in:tests\` to choose among the results.`;
const MOST_ROWS = 2000;

interface Tool {
  description: string;
  /** The name of its one required argument, and what that is. */
  argument: [name: 'query' | 'path', description: string];
  defaultLimit: number;
  /** Whether part of the index can give a useful answer. */
  answersEarly?: boolean;
  ask(answers: Answers, text: string): Answer | Promise<Answer>;
}

const TOOLS: Record<string, Tool> = {
  search_symbols: {
    description: 'Find declarations by a whole, partial or fuzzy name, best first.',
    argument: [
      'query',
      'Such as `parseConfig`, `pco` or `Cart.total`, with any of `kind:class`, `in:src` and `-in:tests`.',
    ],
    defaultLimit: 20,
    answersEarly: true,
    ask: (answers, query) => answers.search({ query }),
  },
  read_symbol: {
    description:
      "Read one declaration's source. Given a place, it reads the declaration that the name there refers to.",
    argument: ['query', SYMBOL],
    defaultLimit: 200,
    answersEarly: true,
    ask: (answers, query) => answers.source(query),
  },
  outline_file: {
    description: "List a file's declarations in order, with the lines that each spans.",
    argument: ['path', 'A source file in the folder.'],
    defaultLimit: 200,
    answersEarly: true,
    ask: (answers, path) => answers.outline(path),
  },
  find_references: {
    description: 'List where a symbol is declared and used in code, leaving out what is shown to mean a namesake.',
    argument: ['query', SYMBOL_WITH_FILTERS],
    defaultLimit: 50,
    ask: (answers, query) => answers.usages.references(query, { prefersResolved: true }),
  },
  find_callers: {
    description: 'List the calls of a function or method, each with the function that it is in.',
    argument: ['query', SYMBOL_WITH_FILTERS],
    defaultLimit: 50,
    ask: (answers, query) => answers.usages.callers(query),
  },
  find_implementations: {
    description: 'List the types that implement or extend a type, or the methods that implement or override a method.',
    argument: ['query', SYMBOL_WITH_FILTERS],
    defaultLimit: 50,
    ask: (answers, query) => answers.usages.implementations(query),
  },
};

export function registerTools(server: McpServer, engine: Engine, root: string): void {
  const annotations = { readOnlyHint: true, openWorldHint: false };
  for (const [name, tool] of Object.entries(TOOLS)) {
    const { description, argument, defaultLimit, answersEarly = false } = tool;
    const inputSchema = z.object({
      [argument[0]]: z.string().describe(argument[1]),
      limit: z.int().min(1).max(MOST_ROWS).default(defaultLimit).describe('The most lines to give.'),
    });
    server.registerTool(name, { description, inputSchema, annotations }, (given) =>
      reply(engine, { root, limit: Number(given.limit), answersEarly }, (answers) =>
        tool.ask(answers, String(given[argument[0]])),
      ),
    );
  }
}
