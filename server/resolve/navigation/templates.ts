// Angular's templates, which name the members of a class from an HTML file or a string.
import type { Steps } from '../../../shared/pacing';
import { Kind } from '../../extract/kind';
import { blanked, codeOfTemplate } from '../../extract/scopes/angular';
import { folderOf, joinPath } from '../paths';
import type { Target } from '../project';
import type { Resolver } from '../resolver';
import { Source } from '../source';

const TEMPLATE = /\btemplate(?:Url\s*:\s*["'`]([^"'`\n]{1,300})|\s*:\s*(["'`]))/g;

/** The templates that have the name of one of these members, each read as code within its component's class. */
export function* templatesNaming(resolver: Resolver, targets: readonly Target[]): Steps<Source[]> {
  const { project } = resolver;
  const member = targets.find(({ isMember, file }) => isMember && file.family === 'javascript');
  if (!member) return [];
  const ownText = project.textOf(member.file) ?? '';
  // A component's inputs and outputs are attributes of the tag that its selector names.
  const isOwnTag = (tag: string): boolean => tag.includes('-') && ownText.includes(tag);
  const templates: Source[] = [];
  for (const file of project
    .filesWith('Component', member.file.family)
    .filter(({ languageId }) => languageId === 'typescript')) {
    const text = project.textOf(file) ?? '';
    for (const { 0: head, 1: url, 2: quote, index } of text.includes('@Component') ? text.matchAll(TEMPLATE) : []) {
      const start = index + head.length;
      const path = url ? joinPath(folderOf(file.path), url) : file.path;
      const page = url
        ? project.readFile(file.root, path)
        : {
            address: file.address,
            text: blanked(text.slice(0, start)) + text.slice(start, text.indexOf(quote, start)),
          };
      if (!page?.text.includes(member.name)) continue;
      const owner = yield* resolver.inquiry().ask((analysis) => analysis.source(file));
      const component = owner?.declarations.find(({ kind, end }) => kind === Kind.Class && end > start);
      if (!owner || !component) continue;
      const template = new Source(
        { ...file, address: page.address, path },
        codeOfTemplate(page.text, isOwnTag),
        owner.language,
      );
      template.component = owner.targetOf(component);
      templates.push(template);
    }
    yield;
  }
  return templates;
}
