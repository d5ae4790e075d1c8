// What the name at a site refers to.
import { Kind } from '../extract/kind';
import { pascalCase } from '../extract/markup/component';
import type { Analysis } from './analysis';
import { parametersOf } from './expected';
import { guessAt, hintsFor, namesakesOf } from './guess';
import { prefer } from './overloads';
import type { FilePlace, Target } from './project';
import { siteAt, type Site } from './sites';
import { moduleTarget } from './source';
import { plainUse, type Use } from './use';
import type { Meaning } from './values';

export interface Resolution {
  /** `outside` is a library's or the language's name. A `guess` goes by the name and its form alone. */
  certainty: 'certain' | 'outside' | 'guess';
  /** If certain, usually one: several declare one thing, or are overloads that the text does not tell apart. */
  targets: Target[];
  /** For each target of a guess, how much the text around the name speaks for it. */
  hints?: number[];
}

/** Nothing if no name in code is at the place. */
export function resolvePlace(analysis: Analysis, place: FilePlace): Resolution | undefined {
  const component = componentAt(analysis, place);
  if (component) return { certainty: 'certain', targets: [component] };
  const site = siteAtPlace(analysis, place);
  return site && resolveSite(analysis, site);
}

export function siteAtPlace(analysis: Analysis, place: FilePlace): Site | undefined {
  const source = analysis.source(place.file);
  return source && siteAt(source, source.offsetOf(place));
}

export function resolveSite(analysis: Analysis, site: Site): Resolution {
  const meaning = meaningOfSite(analysis, site);
  if (meaning) return resolutionOf(meaning);
  const targets = guessAt(analysis, site);
  return { certainty: 'guess', targets, hints: hintsFor(site, targets) };
}

export function meaningOfSite(analysis: Analysis, site: Site): Meaning | undefined {
  const { source, name, start, token, tag } = site;
  if (token >= 0) return analysis.meaningAt(source, token);
  if (tag !== undefined) return meaningOfAttribute(analysis, site, tag);
  const { line, column } = source.placeOf(start);
  const declared = source.named(name).find((each) => each.line === line && each.column === column);
  if (declared) return { targets: [source.targetOf(declared)] };
  const use = plainUse(source, name, source.code.tokenFrom(start));
  const accessor = /(\.|->|::)$/.exec(source.text.slice(Math.max(0, start - 2), start))?.[0];
  if (accessor) {
    const receiver = siteAt(source, start - accessor.length - 1);
    const meaning = receiver && analysis.step(() => meaningOfSite(analysis, receiver));
    return analysis.lookUpMember(analysis.valueOfMeaning(meaning), use);
  }
  const meaning = analysis.lookUpName(use);
  const isTag = /<\/?$/.test(source.text.slice(Math.max(0, start - 2), start));
  return isTag && !meaning?.targets.length ? (componentByPath(analysis, site) ?? meaning) : meaning;
}

/** A prop or an event of the component that a tag names. */
function meaningOfAttribute(analysis: Analysis, { source, name }: Site, tag: number): Meaning | undefined {
  const tagSite = siteAt(source, tag);
  const { targets } = tagSite ? resolveSite(analysis, tagSite) : { targets: [] };
  const component = targets.length === 1 ? analysis.source(targets[0].file) : undefined;
  if (!component) return targets.length === 0 ? { targets: [] } : undefined;
  const called = targets[0].kind === Kind.Function ? parametersOf(analysis, { targets }) : undefined;
  if (called)
    return analysis.lookUpMember(
      analysis.evaluate(called.source, called.parameters[0]?.type),
      plainUse(source, name, -1),
    );
  const declared = component
    .named(name)
    .filter(({ isLocal }) => !isLocal)
    .map((each) => component.targetOf(each));
  if (declared.length > 0)
    return {
      targets: prefer(
        prefer(declared, ({ container }) => container === targets[0].name),
        ({ isMember }) => isMember,
      ),
    };
  return analysis.lookUpMember(analysis.valueOfMeaning({ targets }), plainUse(source, name, -1)) ?? { targets: [] };
}

/** Nuxt names components/cart/Summary.vue `CartSummary`. */
function componentByPath(analysis: Analysis, { source, name }: Site): Meaning | undefined {
  if (source.language.id !== 'vue') return undefined;
  const files = analysis.cached(analysis, 'components', () =>
    [...analysis.project.files()].filter(({ path }) => /(^|\/)components\/.*\.vue$/.test(path)),
  );
  const file = files.find(({ path }) => nuxtNameOf(path) === name.replace(/^Lazy/, ''));
  return (
    file && {
      targets: [
        analysis.project.declarationsIn(file).find(({ line, column }) => line + column === 0) ?? moduleTarget(file),
      ],
    }
  );
}

export function nuxtNameOf(path: string): string {
  const parts = path
    .replace(/.*?components\/|(\/index)?\..*$/g, '')
    .split('/')
    .map(pascalCase);
  // A folder's name is left out where the next part repeats it.
  return parts.filter((part, i) => !parts[i + 1]?.startsWith(part)).join('');
}

/** What a name without a qualifier would mean, if it were written before the use's token. */
export function resolveUnwritten(analysis: Analysis, use: Use): Resolution {
  const meaning = analysis.lookUpName(use);
  if (meaning) return resolutionOf(meaning);
  return { certainty: 'guess', targets: namesakesOf(analysis, use, false) };
}

function resolutionOf({ targets }: Meaning): Resolution {
  return { certainty: targets.length > 0 ? 'certain' : 'outside', targets };
}

/** A component stands at the start of its file, where its name does not. */
export function componentAt(analysis: Analysis, { file, line, column }: FilePlace): Target | undefined {
  return line === 0 && column === 0 ? analysis.source(file)?.ownComponent : undefined;
}
