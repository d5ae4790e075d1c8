import type { Steps } from '../../shared/pacing';
import { Inquiry } from './inquiry';
import type { FilePlace, Project, ProjectFile } from './project';
import { resolvePlace, resolveSite, resolveUnwritten, type Resolution } from './resolution';
import { sitesNamed } from './sites';
import { Sources } from './sources';
import { plainUse } from './use';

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
}
