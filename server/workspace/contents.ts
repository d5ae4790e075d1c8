import type { Declaration } from '../extract/declaration';
import type { Occurrence } from '../extract/extractor';
import type { OpenDocuments } from './changes/open-documents';
import { jobFor, type FileTable } from './file-table';
import type { Job } from './reading/jobs';
import type { WorkerPool } from './reading/pool';
import { readSourceText } from './reading/source-text';
import type { RootConfig } from './scope/rules';

/** Reads a file again, for what the index does not keep. */
export class Contents {
  constructor(
    private readonly table: FileTable,
    private readonly documents: OpenDocuments,
    private readonly pool: WorkerPool,
    /** The settings for a file that is not in the table. It waits until there are any. */
    private readonly outsideConfig: () => Promise<RootConfig | undefined>,
  ) {}

  /** The text of an indexed file as it is now, or nothing if it cannot be read. */
  textOf(address: string): string | undefined {
    const job = this.jobOn(address);
    const source = job && readSourceText(job);
    return source?.type === 'text' ? source.text : undefined;
  }

  /** The text of a file that is open in the editor. */
  editorTextOf(address: string): string | undefined {
    return this.documents.indexedAs(address)?.text;
  }

  /** Where a name stands in the code of an indexed file, as a worker finds it. */
  occurrencesIn(address: string, name: string): Promise<Occurrence[]> {
    const job = this.jobOn(address);
    if (!job) return Promise.resolve([]);
    return new Promise((resolve) =>
      this.pool.run({ ...job, occurrencesOf: name }, false, (outcome) =>
        resolve(outcome.type === 'occurrences' ? outcome.occurrences : []),
      ),
    );
  }

  /** The declarations in a text, with their extents. */
  async outline(address: string, languageId: string, text: string): Promise<Declaration[]> {
    const outside = await this.outsideConfig();
    const root = this.table.files.get(address)?.root ?? outside;
    if (!root) return [];
    const job = { ...jobFor({ address, root, path: address, languageId }), text, outline: true };
    return new Promise((resolve) =>
      this.pool.run(job, true, (outcome) => resolve(outcome.type === 'outline' ? outcome.declarations : [])),
    );
  }

  private jobOn(address: string): Job | undefined {
    const file = this.table.files.get(address);
    if (!file?.languageId) return undefined;
    return { ...jobFor({ ...file, languageId: file.languageId }), text: this.documents.indexedAs(address)?.text };
  }
}
