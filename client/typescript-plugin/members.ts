// Orders the members that TypeScript offers after a dot, by the same evidence as the server's own lists.
import type ts from 'typescript';
import { MemberEvidence } from '../../shared/members/evidence';
import { sharedPathLength } from '../../shared/members/paths';
import { pointsOfMember } from '../../shared/members/weights';
import { mayBeLifted, type Entry } from './lift';

/** Only this many of the program's files, the nearest, are searched for the receiver. */
const MOST_FILES = 300;
/** The hottest name counts as much as a member used a few times, and the points fall with its rank. */
const MOST_USE_POINTS = 3;
/** A member with fewer points keeps its place, so that the rest of the list stays alphabetical. */
const LEAST_POINTS = 0.5;

/** The likely members at a position, best first. Nothing if no dot comes before the word there. */
export function likelyMembers(
  service: ts.LanguageService,
  fileName: string,
  position: number,
  entries: readonly Entry[],
  hotNames: readonly string[],
): string[] | undefined {
  const program = service.getProgram();
  const text = program?.getSourceFile(fileName)?.text ?? '';
  const typed = /\.\s*([\p{L}\p{N}_$#]*)$/u.exec(text.slice(Math.max(0, position - 200), position));
  if (!program || !typed) return undefined;
  const dot = position - typed[0].length;
  const type = service.getTypeDefinitionAtPosition(fileName, dot - (text[dot - 1] === '?' ? 2 : 1))?.[0]?.name;
  const evidence = new MemberEvidence({
    text,
    offset: position - typed[1].length,
    types: type ? [type] : [],
    otherTexts: (names) => textsWith(names, program, fileName),
  });
  const pointsOf = (name: string): number =>
    pointsOfMember({
      ...evidence.signalsOf(name),
      use: hotNames.includes(name) ? MOST_USE_POINTS / (1 + hotNames.indexOf(name)) ** 0.25 : 0,
    });
  return entries
    .filter(mayBeLifted)
    .map(({ name }) => ({ name, points: pointsOf(name) }))
    .filter(({ points }) => points >= LEAST_POINTS)
    .sort((a, b) => b.points - a.points)
    .map(({ name }) => name);
}

function* textsWith(names: readonly string[], program: ts.Program, fileName: string): Generator<string> {
  const nearest = program
    .getSourceFiles()
    .filter(
      (file) => file.fileName !== fileName && !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file),
    )
    .map((file) => ({ file, nearness: sharedPathLength(file.fileName, fileName) }))
    .sort((a, b) => b.nearness - a.nearness)
    .slice(0, MOST_FILES);
  for (const { file } of nearest) if (names.some((name) => file.text.includes(name))) yield file.text;
}
