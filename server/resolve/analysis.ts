import type { MaybeTerm } from '../extract/scopes/terms';
import type { Project, ProjectFile, Target } from './project';
import type { Source } from './source';
import type { Use } from './use';
import type { MaybeValue, Meaning, Substitution } from './values';

/** How many steps deep one answer may depend on others. */
const DEEPEST_STEP = 60;
/** What one name may cost, in steps. Code that needs more gets a guess. */
const MOST_STEPS = 5000;

/**
 * The state of one question: what it has worked out so far. It must not outlive a change to the files.
 *
 * Names and values depend on each other: `a.b` needs the value of `a`, which needs the meaning of its type's name. The
 * modules here recurse only through the abstract methods, which question.ts fills in, so they import in one direction.
 */
export abstract class Analysis {
  private readonly answers = new WeakMap<object, Map<string, unknown>>();
  private depth = 0;
  private steps = 0;

  constructor(
    readonly project: Project,
    /** Nothing if the file cannot be read. */
    readonly source: (file: ProjectFile) => Source | undefined,
  ) {}

  /** What the word at a token means. Here and below, the answer is `undefined` if the text does not show it. */
  abstract meaningAt(source: Source, token: number): Meaning | undefined;
  /** What a name without a qualifier means. */
  abstract lookUpName(use: Use): Meaning | undefined;
  /** What a name means after a receiver. */
  abstract lookUpMember(receiver: MaybeValue, use: Use): Meaning | undefined;
  /** The value of a written type or expression. */
  abstract evaluate(source: Source, term: MaybeTerm, substitution?: Substitution): MaybeValue;
  /** The value of what a name means. `at` is the token of the use, where a variable may have been assigned again. */
  abstract valueOfMeaning(meaning: Meaning | undefined, at?: number): MaybeValue;

  /** The declarations of a name in the family of `from`. Those of `from` itself are read from its text. */
  declarationsOf(name: string, from: Source): Target[] {
    const all = this.cached(this, `declarations ${from.file.family} ${name}`, () =>
      this.project
        .declarationsOf(name, from.dialect.ignoresCase ?? false)
        .filter(({ file }) => file.family === from.file.family),
    );
    return this.cached(from, `declarations ${name}`, () => [
      ...from.targetsNamed(name),
      ...all.filter(({ file }) => file.address !== from.file.address),
    ]);
  }

  cached<Answer>(owner: object, key: string, work: () => Answer): Answer {
    const answers = this.answersOf(owner);
    if (!answers.has(key)) answers.set(key, work());
    return answers.get(key) as Answer;
  }

  /** Like `cached`, for work that may lead back to itself. An answer that depends on itself is unknown. */
  once<Answer>(owner: object, key: string, work: () => Answer | undefined): Answer | undefined {
    const answers = this.answersOf(owner);
    if (answers.has(key)) return answers.get(key) as Answer | undefined;
    return this.step(() => {
      answers.set(key, undefined);
      const answer = work();
      answers.set(key, answer);
      return answer;
    });
  }

  /** Like `once`, but it keeps no answer, as the next may differ. */
  unlessUnderWay<Answer>(owner: object, key: string, work: () => Answer | undefined): Answer | undefined {
    const underWay = this.cached(owner, 'under way', () => new Set<string>());
    if (underWay.has(key)) return undefined;
    underWay.add(key);
    try {
      return this.step(work);
    } finally {
      underWay.delete(key);
    }
  }

  /** Does work that may recurse, unless the question has gone too deep or on too long. */
  step<Answer>(work: () => Answer | undefined): Answer | undefined {
    if (this.depth === 0) this.steps = 0;
    if (this.depth >= DEEPEST_STEP || ++this.steps > MOST_STEPS) return undefined;
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  private answersOf(owner: object): Map<string, unknown> {
    let answers = this.answers.get(owner);
    if (!answers) this.answers.set(owner, (answers = new Map<string, unknown>()));
    return answers;
  }
}
