/** Long work is a generator that yields wherever it may pause, so that requests are answered in between. */
export type Steps<Result = void> = Generator<void, Result, void>;
