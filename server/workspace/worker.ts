// The worker thread: it answers each batch of jobs with their outcomes, in order.
import { parentPort, workerData } from 'node:worker_threads';
import { Extractor } from '../extract/extractor';
import { pack } from '../extract/packed';
import type { Job, Outcome, WorkerData } from './jobs';
import { readSourceText } from './source-text';

const { begun } = workerData as WorkerData;
const extractor = new Extractor(__dirname);
let previousBatch = Promise.resolve();

// A rejection is left unhandled on purpose: it ends the thread, and the pool reports the file and starts another.
parentPort?.on('message', (jobs: Job[]) => {
  previousBatch = previousBatch.then(async () => {
    const outcomes: Outcome[] = [];
    for (const job of jobs) {
      Atomics.add(begun, 0, 1);
      outcomes.push(await perform(job));
    }
    parentPort?.postMessage(outcomes);
  });
});

async function perform(job: Job): Promise<Outcome> {
  const source = readSourceText(job);
  if (source.type !== 'text') return source;
  const declarations = await extractor.extract(source.text, source.language, { outline: job.outline });
  if (job.outline) return { type: 'outline', declarations };
  return { type: 'indexed', languageId: source.language.id, declarations: pack(declarations) };
}
