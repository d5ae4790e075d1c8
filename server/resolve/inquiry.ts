// Runs questions so that they do not hold up the request thread.
import type { Steps } from '../../shared/pacing';
import type { Analysis } from './analysis';
import type { Project, ProjectFile } from './project';
import { Question } from './question';
import type { Source } from './source';
import type { Sources } from './sources';

/** After this long, a question pauses before it parses another file. */
const SLICE_MS = 4;

/** Leaves a question that has to pause, from however deep it has recursed. */
class Pause extends Error {}
const PAUSE = new Pause();

/** Questions that see one text of each file, even if the file changes or leaves the cache meanwhile. */
export class Inquiry {
  private readonly seen = new Map<string, Source | undefined>();
  private analysis: Analysis;
  private pauseAt = Infinity;
  private hasParsed = false;

  constructor(
    private readonly project: Project,
    private readonly sources: Sources,
  ) {
    this.analysis = this.newAnalysis();
  }

  /** Answers without a pause. */
  now<Answer>(work: (analysis: Analysis) => Answer): Answer {
    this.pauseAt = Infinity;
    return work(this.analysis);
  }

  /**
   * Answers in steps. After a pause `work` starts again, with the files that it has parsed so far, so it must have no
   * other effect. Each attempt parses at least one file, so it comes to an end.
   */
  *ask<Answer>(work: (analysis: Analysis) => Answer): Steps<Answer> {
    for (;;) {
      yield;
      this.pauseAt = performance.now() + SLICE_MS;
      this.hasParsed = false;
      try {
        return work(this.analysis);
      } catch (error) {
        if (error !== PAUSE) throw error;
        this.analysis = this.newAnalysis();
      }
    }
  }

  private newAnalysis(): Analysis {
    return new Question(this.project, (file) => this.sourceOf(file));
  }

  private sourceOf(file: ProjectFile): Source | undefined {
    if (this.seen.has(file.address)) return this.seen.get(file.address);
    const kept = this.sources.kept(file);
    if (!kept && this.hasParsed && performance.now() > this.pauseAt) throw PAUSE;
    this.hasParsed ||= !kept;
    const source = kept ?? this.sources.parse(file);
    this.seen.set(file.address, source);
    return source;
  }
}
