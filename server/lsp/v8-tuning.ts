// V8's defaults suit a program that runs flat out. These suit one that must answer at once, and is mostly idle.
import { setFlagsFromString } from 'node:v8';

/** The flags are no stable interface, so each is set only for the major versions of V8 from `first` to `last`. */
const TUNINGS = [
  // Nearly all that indexing allocates survives, so collecting a full young space would hold up a request.
  { first: 11, last: 13, flags: '--minor-gc-task-trigger=25' },
  // Or the first edit after a pause would wait for the code that handles it to be compiled again.
  { first: 11, last: 13, flags: '--no-flush-bytecode' },
  // With no middle tier, deep inlining makes compiling the readers cost more than running them on a small folder.
  { first: 11, last: 11, flags: '--max-inlined-bytecode-size=80 --max-inlined-bytecode-size-cumulative=300' },
];

/** Call it late in start-up: once a flag has changed, Node compiles its own modules afresh. */
export function tuneV8(): void {
  const major = parseInt(process.versions.v8);
  for (const { first, last, flags } of TUNINGS) if (first <= major && major <= last) setFlagsFromString(flags);
}
