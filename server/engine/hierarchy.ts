// Implementations, and the hierarchies of types and calls.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { SymbolKind, type Position, type Range } from 'vscode-languageserver-types';
import type { Steps } from '../../shared/pacing';
import type { SearchItem } from '../../shared/protocol';
import { isCallable, isType } from '../extract/kind';
import { calleesOf, callersOf, type Calls } from '../resolve/navigation/call-hierarchy';
import { implementationsOf, subtypesOfType, supertypesOfType } from '../resolve/navigation/type-hierarchy';
import { baseNameOf } from '../resolve/paths';
import type { Target } from '../resolve/project';
import { finish, pace } from '../workspace/pacing';
import type { Parts } from './parts';
import { rangeOf } from './ranges';
import type { ReadingOptions } from './references';
import { itemOfTarget, placeIn } from './targets';

/** A declaration, or a file that stands for its top-level code. */
export interface HierarchyItem extends SearchItem {
  /** The lines of the whole declaration. */
  range: Range;
}

export interface CallsItem {
  item: HierarchyItem;
  /** The calls, in the caller's file. */
  ranges: Range[];
}

export type TypeRelation = keyof typeof TYPE_RELATIONS;
export type CallRelation = 'callers' | 'callees';
export type HierarchyOptions = Omit<ReadingOptions, 'includeDeclarations'>;

const TYPE_RELATIONS = { implementations: implementationsOf, supertypes: supertypesOfType, subtypes: subtypesOfType };

/** The types, or the things that can be called, that the name at a position means. */
export async function findRoots(
  parts: Parts,
  document: TextDocument,
  position: Position,
  of: 'types' | 'calls',
): Promise<HierarchyItem[]> {
  const targets = await finish(targetsAt(parts, document, position));
  const isRoot = ({ kind, name }: Target): boolean =>
    name !== '' && (isType(kind) || (of === 'calls' ? isCallable(kind) : kind === SymbolKind.Module));
  return targets.filter(isRoot).map((target) => hierarchyItemOf(parts, target));
}

export async function findRelatedTypes(
  parts: Parts,
  document: TextDocument,
  position: Position,
  relation: TypeRelation,
  { isCancelled }: HierarchyOptions,
): Promise<HierarchyItem[]> {
  const target = (await finish(targetsAt(parts, document, position))).at(0);
  const related = target && (await pace(TYPE_RELATIONS[relation](parts.resolver, target), isCancelled));
  return (related ?? []).map((each) => hierarchyItemOf(parts, each));
}

export async function findCalls(
  parts: Parts,
  document: TextDocument,
  position: Position,
  relation: CallRelation,
  { onProgress, isCancelled }: HierarchyOptions,
): Promise<CallsItem[]> {
  const { resolver } = parts;
  const target = (await finish(targetsAt(parts, document, position))).at(0);
  if (!target) return [];
  const steps: Steps<Calls[]> =
    relation === 'callers' ? callersOf(resolver, target, onProgress) : calleesOf(resolver, target);
  return ((await pace(steps, isCancelled)) ?? []).map(({ target: other, places }) => ({
    item: hierarchyItemOf(parts, other),
    ranges: places.map((place) => rangeOf(place, '')),
  }));
}

/** What is certain, or the only guess. */
function* targetsAt(parts: Parts, document: TextDocument, position: Position): Steps<Target[]> {
  const place = placeIn(parts, document, position);
  const resolution = place && (yield* parts.resolver.resolve(place));
  return resolution && (resolution.certainty === 'certain' || resolution.targets.length === 1)
    ? resolution.targets
    : [];
}

function hierarchyItemOf(parts: Parts, target: Target): HierarchyItem {
  const { rows } = parts.index;
  const item = itemOfTarget(parts, target);
  const row = parts.project.rowOf(target);
  if (row !== undefined)
    return {
      ...item,
      range: {
        start: { line: rows.firstLine(row), character: 0 },
        end: { line: rows.lastLine(row) + 1, character: 0 },
      },
    };
  const isFile = target.kind === SymbolKind.Module && target.name === '';
  const shown = isFile
    ? { name: baseNameOf(target.file.path), kind: SymbolKind.File }
    : { name: item.name || '(anonymous)' };
  return { ...item, ...shown, range: item.location.range };
}
