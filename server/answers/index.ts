// What the command line and the MCP server have in common: they ask the engine the same questions, in the same words.
export type { Answer } from './answer';
export { Answers, type AnswerOptions } from './answers';
export { openEngine, warn, type FolderOptions } from './open-engine';
export { count, printable, printableJson, printableLines, section } from './wording';
