// The compilers of Vue, Svelte and Astro say where the scripts are, and TypeScript reads those.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installPeer } from '../../peers';
import type { Reference } from '../comparison';
import type { SourceFile } from '../corpora';
import { navigateToReferences } from '../navigate-to';
import { eachFile, referenceAt, requirePeer, type IndependentParser } from './parser';

export const vueCompiler: IndependentParser = {
  name: 'Vue and TypeScript',
  read(files) {
    const { parse } = requirePeer('@vue/compiler-sfc@3.5.45');
    return eachFile(files, (file) => {
      const { descriptor, errors } = parse(file.text, { sourceMap: false });
      if (errors.length > 0) throw errors[0];
      const scripts = [descriptor.script, descriptor.scriptSetup].filter(Boolean);
      return scripts.flatMap(({ loc, lang }) => readScript(file, loc.start.offset, loc.end.offset, lang ?? 'js'));
    });
  },
};

export const svelteCompiler: IndependentParser = {
  name: 'Svelte and TypeScript',
  read(files) {
    const { parse } = requirePeer('svelte@5.60.1', 'svelte/compiler');
    return eachFile(files, (file) => {
      const { module, instance, fragment } = parse(file.text, { modern: true });
      const at = referenceAt(file.text);
      return [
        ...[module, instance]
          .filter(Boolean)
          .flatMap(({ content }) => readScript(file, content.start, content.end, 'ts')),
        ...nodesOf(fragment)
          .filter(({ type }) => type === 'SnippetBlock')
          .map(({ expression, start }) => at(expression.name, start, 'snippet')),
      ];
    });
  },
};

export const astroCompiler: IndependentParser = {
  name: 'Astro and TypeScript',
  async read(files) {
    const entry = join(installPeer('@astrojs/compiler@2.13.0'), '@astrojs/compiler/dist/node/index.js');
    const { parse } = await import(pathToFileURL(entry).href);
    return eachFile(files, async (file) =>
      nodesOf((await parse(file.text)).ast).flatMap(({ type, name, value, attributes, children }) => {
        const isScript = type === 'element' && name === 'script' && !attributes.some(({ value }) => /json/.test(value));
        const code = type === 'frontmatter' ? value : isScript ? children[0]?.value : '';
        const start = code ? file.text.indexOf(code) : -1;
        return start < 0 ? [] : readScript(file, start, start + code.length, 'ts');
      }),
    );
  },
};

function readScript(file: SourceFile, start: number, end: number, extension: string): Reference[] {
  const text = file.text.slice(0, start).replace(/[^\r\n]/g, '') + file.text.slice(start, end);
  return navigateToReferences({ ...file, path: `${file.path}.${extension}`, text });
}

function nodesOf(tree) {
  return typeof tree === 'object' && tree ? [tree, ...Object.values(tree).flatMap(nodesOf)] : [];
}
