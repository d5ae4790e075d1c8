// Who calls a function, and what it calls.
import type { Steps } from '../../../shared/pacing';
import { isCallable, isType } from '../../extract/kind';
import { identityOf, type FilePlace, type Target } from '../project';
import type { Resolver } from '../resolver';
import { isCall, useAt } from '../use';
import { referencesOf, type OnProgress } from './references';
import { Subject } from './subject';

export interface Calls {
  /** The caller or the callee. */
  target: Target;
  /** Where the calls stand, which is always within the caller. */
  places: (FilePlace & { length: number })[];
}

/** Naming a function counts as calling it, as some languages need no brackets and any may pass a callback. */
export function* callersOf(resolver: Resolver, callee: Target, onProgress?: OnProgress): Steps<Calls[]> {
  const references = yield* referencesOf(resolver, new Subject(callee.file, callee.name, [callee]), onProgress);
  const calls = references.filter(({ role }) => role === 'call' || (role === 'other' && !isType(callee.kind)));
  return grouped(calls.map((call) => [call.holder, call]));
}

/** Only the calls whose callee is certain. */
export function* calleesOf(resolver: Resolver, caller: Target): Steps<Calls[]> {
  const inquiry = resolver.inquiry();
  const source = yield* inquiry.ask((analysis) => analysis.source(caller.file));
  const declaration = source?.declarationOf(caller);
  if (!source || !declaration) return [];
  const calls: Parameters<typeof grouped>[0] = [];
  for (let token = declaration.from; token < declaration.to; token++) {
    if (!source.code.isName(token) || source.declarationsByToken.has(token)) continue;
    const callee = (yield* inquiry.ask((analysis) => analysis.meaningAt(source, token)))?.targets.at(0);
    if (!callee || !(isCallable(callee.kind) || (isType(callee.kind) && isCall(useAt(source, token))))) continue;
    const place = {
      file: caller.file,
      ...source.placeOf(source.code.start(token)),
      length: source.code.at(token).length,
    };
    calls.push([callee, place]);
  }
  return grouped(calls);
}

function grouped(calls: [Target, Calls['places'][number]][]): Calls[] {
  const groups = new Map<string, Calls>();
  for (const [target, place] of calls) {
    const key = `${target.name} ${identityOf(target)}`;
    if (groups.get(key)?.places.push(place) === undefined) groups.set(key, { target, places: [place] });
  }
  return [...groups.values()];
}
