import type { Steps } from '../../shared/pacing';
import { accessorBefore } from '../extract/scopes/expressions';
import type { Analysis } from './analysis';
import { enclosingTypes } from './enclosing';
import { Inquiry } from './inquiry';
import type { FilePlace, Project, ProjectFile, Target } from './project';
import { receiverAt } from './receivers';
import { resolvePlace, resolveSite, resolveUnwritten, type Resolution } from './resolution';
import { sitesNamed } from './sites';
import type { Source } from './source';
import { Sources } from './sources';
import { plainUse } from './use';
import { localsAt, membersOf, type Members } from './visible';

/** Answers what names refer to. It keeps nothing between questions but the files that it parsed last. */
export class Resolver {
  private readonly sources: Sources;

  constructor(readonly project: Project) {
    this.sources = new Sources(project);
  }

  inquiry(): Inquiry {
    return new Inquiry(this.project, this.sources);
  }

  /** Nothing if no name in code is at the place. */
  resolve(place: FilePlace): Steps<Resolution | undefined> {
    return this.inquiry().ask((analysis) => resolvePlace(analysis, place));
  }

  /** The same, without a pause. */
  resolveNow(place: FilePlace): Resolution | undefined {
    return this.inquiry().now((analysis) => resolvePlace(analysis, place));
  }

  /** What a name means at a place, whether or not it is written there yet. Without a place, where it is last written. */
  resolveName(name: string, file: ProjectFile, place?: { line: number; column: number }): Resolution | undefined {
    return this.inquiry().now((analysis) => {
      const source = analysis.source(file);
      if (!source) return undefined;
      const offset = place && source.offsetOf(place);
      const sites = sitesNamed(source, (each) => each === name);
      const site = sites.findLast(({ start, end }) => offset === undefined || (start <= offset && offset <= end));
      if (site) return resolveSite(analysis, site);
      // The name is there, but in a comment or a string.
      if (offset !== undefined && source.text.startsWith(name, offset)) return undefined;
      return resolveUnwritten(analysis, plainUse(source, name, source.code.tokenFrom(offset ?? source.text.length)));
    });
  }

  /** The members of the receiver before a caret that follows `.`, `->` or `::`, with or without some letters. */
  membersAt(place: FilePlace): Members | undefined {
    return this.atCaret(place, (analysis, source, token) =>
      accessorBefore(source.code, token) < 0
        ? undefined
        : membersOf(analysis, receiverAt(analysis, source, token), source, token),
    );
  }

  /** The locals and parameters in scope, innermost first. */
  localsAt(place: FilePlace): Target[] {
    return this.atCaret(place, (_, source, token) => localsAt(source, token)) ?? [];
  }

  /** The members that need no receiver at a place, in languages that allow that. */
  implicitMembersAt(place: FilePlace): Target[] {
    const members = this.atCaret(place, (analysis, source, token) => {
      const types = source.dialect.hasImplicitSelf ? enclosingTypes(analysis, source, token) : [];
      return types.flatMap(({ type }) => membersOf(analysis, type, source, token).targets);
    });
    return members ?? [];
  }

  /** The token is the word that is being typed, or else the next one. */
  private atCaret<Answer>(
    place: FilePlace,
    work: (analysis: Analysis, source: Source, token: number) => Answer,
  ): Answer | undefined {
    return this.inquiry().now((analysis) => {
      const source = analysis.source(place.file);
      if (!source) return undefined;
      const offset = source.offsetOf(place);
      const next = source.code.tokenFrom(offset);
      return work(
        analysis,
        source,
        source.code.isWord(next - 1) && source.code.end(next - 1) >= offset ? next - 1 : next,
      );
    });
  }
}
