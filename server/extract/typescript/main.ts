// The entry of dist/typescript-reader.js, the only bundle that holds TypeScript's parser.
import { createSourceFile, JSDocParsingMode, ScriptKind, ScriptTarget, type SourceFile } from 'typescript';
import { Collector, type Finding } from '../collector';
import { readInPieces, type Reading } from './recovery';
import { StatementReader } from './statements';

export function read(text: string, languageId: string, found: Collector): void {
  const scriptKind = SCRIPT_KINDS[languageId];
  const whole = readWhole(text, scriptKind);
  const findings: Finding[] = whole.isSound
    ? whole.findings
    : readInPieces(text, (piece) => readWhole(piece, scriptKind));
  for (const finding of findings) found.add(finding);
}

const SCRIPT_KINDS: Record<string, ScriptKind> = {
  typescript: ScriptKind.TS,
  typescriptreact: ScriptKind.TSX,
  javascript: ScriptKind.JS,
  javascriptreact: ScriptKind.JSX,
};

function readWhole(text: string, scriptKind: ScriptKind): Reading {
  const found = new Collector(text);
  try {
    const file = parse(text, scriptKind);
    new StatementReader(text, found, scriptKind === ScriptKind.JS || scriptKind === ScriptKind.JSX).readFile(file);
    return { findings: found.findings, isSound: file.parseDiagnostics.length === 0 };
  } catch {
    // The parser recurses, so deep nesting overflows the stack. Only a finished parse clears its state.
    parse('', scriptKind);
    return { findings: found.findings, isSound: false };
  }
}

/** The syntax errors are not in the public type, whose way to them needs a whole program. */
type ParsedFile = SourceFile & { parseDiagnostics: readonly unknown[] };

function parse(text: string, scriptKind: ScriptKind): ParsedFile {
  const options = { languageVersion: ScriptTarget.Latest, jsDocParsingMode: JSDocParsingMode.ParseNone };
  return createSourceFile('source', text, options, false, scriptKind) as ParsedFile;
}
