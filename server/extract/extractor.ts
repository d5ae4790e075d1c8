import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Language } from './catalog';
import { Collector } from './collector';
import type { Declaration } from './declaration';
import { tokenize } from './lexing/tokenize';
import type * as TypeScriptReader from './typescript/main';

export class Extractor {
  private typeScriptReader?: typeof TypeScriptReader;

  /** `assetFolder` holds the bundle of TypeScript's parser, which is loaded when a file first needs it. */
  constructor(private readonly assetFolder: string) {}

  /** The declarations of any text, in source order. Rejects only if an asset is missing. */
  extract(text: string, language: Language, options: { outline?: boolean } = {}): Promise<Declaration[]> {
    return new Promise((fulfil) => {
      const found = new Collector(text);
      const { syntax, read } = language.grammar;
      if (read) read(tokenize(text, syntax), found);
      else this.loadTypeScriptReader().read(text, language.id, found);
      fulfil(found.declarations(options.outline ?? false));
    });
  }

  private loadTypeScriptReader(): typeof TypeScriptReader {
    const path = resolve(this.assetFolder, 'typescript-reader.js');
    return (this.typeScriptReader ??= createRequire(path)(path) as typeof TypeScriptReader);
  }
}
