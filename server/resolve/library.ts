// The little that is assumed of standard libraries: which types hold others, and which methods hand their content out.
import type { Dialect } from '../extract/scopes/dialect';
import type { Use } from './use';
import { holdsInstance, isWhollyOutside, library, unionOf, type LibraryValue, type MaybeValue } from './values';

/** Members that every object has. */
export const UNIVERSAL_MEMBER =
  /^(toString|equals|hashCode|getClass|clone|class|constructor|prototype|hasOwnProperty|ToString|Equals|GetHashCode|GetType|__\w+__)$/;

/** Objects that JavaScript's host provides. Tests often replace their members, which declares nothing. */
export const HOST_OBJECT =
  /^(console|process|document|navigator|performance|location|(local|session)Storage|Math|JSON|Date)$/;

/** Types that stand for anything. */
const UNKNOWN_TYPE = /^(any|Any|object|unknown|dynamic|mixed|id|auto|var|decltype|Parameters|_)$/;
/** Types that have the members of their first argument. */
const SAME_AS_ARGUMENT =
  /^(Final|ClassVar|Annotated|Mapped|Readonly|Partial|Required|NonNullable|Omit|Pick|Exclude|Extract|Nullable)$/;
const POINTER = /^(Box|Rc|Arc|Ref|RefMut|Cow|Pin|Lazy|LazyLock|\w+Guard|\w+_ptr|\w*Ptr|optional|\w*iterator)$/;
const MAP = /map|dict|record|table/i;
const COLLECTION = /map|dict|list|set|vec|array|queue|deque|stack|iter|seq|tuple|option|result|promise/i;

/** Methods that give a container of what their callback gives, or of what is in that. */
export const MAPS_CONTENT =
  /^(map|mapNotNull|compactMap|Select|thenApply|then|flatMap|filter_map|flat_map|and_then|SelectMany)$/;

const GIVES_ELEMENT = setOf(
  'get at pop shift find first last front back top peek poll remove next orElse orElseThrow getOrDefault computeIfAbsent getValue setdefault popleft ' +
    'getFirst getLast removeFirst removeLast firstOrNull lastOrNull single findLast head get_mut last_mut first_mut find_map value Value second ' +
    'First FirstOrDefault Last LastOrDefault Single SingleOrDefault Find MinBy MaxBy Dequeue Pop Peek ElementAt firstWhere getOrNull random or_insert or_insert_with or_default',
);
const GIVES_CONTENT = setOf(
  'unwrap expect unwrap_or unwrap_or_else unwrap_or_default borrow borrow_mut lock release Result',
);
const GIVES_SAME = setOf(
  'clone cloned copied copy iter iter_mut into_iter iterator stream filter slice concat sort sorted reverse reversed rev skip take limit distinct ' +
    'as_ref as_mut as_deref as_slice to_vec to_owned toList toMutableList toSet toArray toTypedArray asSequence subList collect peekable chain ok ok_or ok_or_else map_err context with_context ' +
    'Where OrderBy OrderByDescending ToList ToArray Distinct Skip Take where findFirst ConfigureAwait AsQueryable AsEnumerable AsNoTracking Include ThenBy sortedBy drain',
);
/** Functions whose result holds their first argument, or is as good as it. */
const PASSES_ARGUMENT = setOf(
  'move forward clone requireNonNull copy deepcopy sorted reversed list tuple set iter stream Clone append freeze assign unmodifiableList',
);

/** A value of the library's type `name`. */
export function libraryType(name: string, typeArguments: MaybeValue[], dialect: Dialect): MaybeValue {
  if (UNKNOWN_TYPE.test(name)) return undefined;
  const [first] = typeArguments;
  if (SAME_AS_ARGUMENT.test(name) && typeArguments.length > 0) return first;
  if (name === 'Awaited') return unwrapped(first);
  if (/^(Type|type|InstanceType)$/.test(name) && typeArguments.length > 0)
    return first?.form === 'instance' ? { ...first, isType: name !== 'InstanceType' } : first;
  if (dialect.hasTypesAsValues && (name === 'Optional' || name === 'Union')) return unionOf(typeArguments);
  return library(name, ...typeArguments);
}

/** The content of an optional, a result, a promise or a pointer. Any other value is its own content. */
export function unwrapped(value: MaybeValue): MaybeValue {
  const isWrapper =
    value?.form === 'library' &&
    (/Option|Result|Promise|Task|Future|Awaitable/.test(value.name) || POINTER.test(value.name));
  return isWrapper ? value.typeArguments[0] : value;
}

/** What a method of `MAPS_CONTENT` gives, if its callback gives `result`. */
export function mapped({ name }: LibraryValue, method: string, result: MaybeValue): LibraryValue {
  const inner = /^(map|mapNotNull|compactMap|Select|thenApply)$/.test(method)
    ? result
    : method === 'then'
      ? unwrapped(result)
      : result?.form === 'library'
        ? elementOf(result)
        : undefined;
  return library(MAP.test(name) ? 'array' : name, inner);
}

/** What a pointer points to, if the use reaches through it. */
export function contentOfWrapper(
  { name, typeArguments }: LibraryValue,
  { source, token }: Use,
): { content: MaybeValue } | undefined {
  const { code, dialect } = source;
  const reachesThrough = dialect.dereferences || (dialect.hasPointers && code.at(token - 1) === '->');
  return reachesThrough && POINTER.test(name) ? { content: typeArguments[0] } : undefined;
}

/** C++'s `map<K, V>::iterator`, which `begin` and `find` give. */
export function iteratorOver(collection: LibraryValue, dialect: Dialect): LibraryValue {
  return library('iterator', itemOf(collection, dialect));
}

export function isMap({ name, typeArguments }: LibraryValue): boolean {
  return MAP.test(name) && typeArguments.length >= 2;
}

/** `collection[key]`. */
export function elementOf({ name, typeArguments }: LibraryValue): MaybeValue {
  if (typeArguments.length === 0) return COLLECTION.test(name) ? undefined : library();
  return MAP.test(name) ? typeArguments.at(-1) : typeArguments[0];
}

/** What a loop over a collection gives. */
export function itemOf(collection: LibraryValue, dialect: Dialect): MaybeValue {
  const { name, typeArguments } = collection;
  if (dialect.loopsOverIndexes)
    return library('tuple', name === 'map' ? typeArguments[0] : library(), elementOf(collection));
  if (!isMap(collection)) return elementOf(collection);
  return dialect.loopsOverKeys ? typeArguments[0] : library('tuple', ...typeArguments);
}

/** The value of a library's field, or the result of its method. */
export function memberOfLibrary(receiver: LibraryValue, member: string, dialect: Dialect): MaybeValue {
  const { name, typeArguments } = receiver;
  if (/^(pair|tuple|Entry|KeyValuePair)$/.test(name) && /^(first|getKey|[Kk]ey|second|getValue|[Vv]alue)$/.test(member))
    return typeArguments[/first|[Kk]ey/.test(member) ? 0 : 1];
  if (/.Async$/.test(member) && typeArguments.length > 0)
    return library('Task', memberOfLibrary(receiver, member.slice(0, -'Async'.length), dialect));
  const waitsForContent = /^(join|read|write)$/.test(member) && /Future$|^RwLock$/.test(name);
  if (GIVES_CONTENT.has(member) || waitsForContent)
    return /^(Mutex|RwLock)$/.test(name)
      ? library('Result', ...typeArguments)
      : typeArguments.length > 0
        ? typeArguments[0]
        : elementOf(receiver);
  // In Rust an element comes in an `Option`, and in C++ `find` gives an iterator.
  if (dialect.hasPointers && /^(find|[cr]?begin|[cr]?end|(lower|upper)_bound|\w*iterator)$/.test(member))
    return iteratorOver(receiver, dialect);
  if (GIVES_ELEMENT.has(member))
    return dialect.wrapsInOption && !member.startsWith('or_')
      ? library('Option', elementOf(receiver))
      : elementOf(receiver);
  if (GIVES_SAME.has(member) || member === 'entry') return receiver;
  if (/^[Vv]alues(_mut)?$/.test(member)) return library('array', elementOf(receiver));
  if (/^([Kk]eys|keySet)$/.test(member)) return library('array', typeArguments[0]);
  if (/^(items|entries|entrySet)$/.test(member)) return library('array', library('tuple', ...typeArguments));
  if (member === 'enumerate') return library('array', library('tuple', library(), itemOf(receiver, dialect)));
  if (MAPS_CONTENT.test(member)) return mapped(receiver, member, undefined);
  return isWhollyOutside(receiver) || /^(size|len|length|join|Count|Length|to_string|toString)$/.test(member)
    ? library()
    : undefined;
}

/** The result of a library's function or constructor. `given` are the values of its arguments. */
export function resultOfLibrary(
  name: string,
  qualifier: string,
  typeArguments: MaybeValue[],
  given: () => MaybeValue[],
  dialect: Dialect,
): MaybeValue {
  const [first] = typeArguments;
  if (/^make_(unique|shared)$/.test(name)) return library('unique_ptr', first);
  if (/^\p{Lu}/u.test(name) && typeArguments.length > 0 && !dialect.capitalisesFunctions)
    return library(name, ...typeArguments);
  // A factory such as `GetService<T>()` most often gives a `T`.
  if (typeArguments.length > 0) return first?.form === 'instance' ? first : library();
  const values = given();
  if (name === 'Some' || name === 'Ok') return library('Option', values[0]);
  if (name === 'new' && values.length === 1 && (POINTER.test(qualifier) || /Cell|Mutex|Lock/.test(qualifier)))
    return library(qualifier, values[0]);
  if (name === 'new' || name === 'with_capacity') return library(qualifier);
  if (name === 'enumerate' && values[0]?.form === 'library')
    return library('array', library('tuple', library(), itemOf(values[0], dialect)));
  if (
    /^(of|ofNullable|asList|singletonList|(list|set|array|mutableList)Of)$/.test(name) &&
    values[0]?.form === 'instance'
  )
    return library('array', values[0]);
  const [container] = values;
  if (container?.form === 'library' && container.typeArguments.length > 0 && dialect.isDynamic) {
    if (/^(next|max|min)$/.test(name)) return itemOf(container, dialect);
    if (name === 'from' && qualifier === 'Array' && values.length === 1)
      return library('array', itemOf(container, dialect));
    if (/^(values|entries)$/.test(name)) return memberOfLibrary(container, name, dialect);
  }
  if (name === 'zip') {
    const items = values.map((value) => (value?.form === 'library' ? itemOf(value, dialect) : undefined));
    return library('array', library('tuple', ...items));
  }
  if (PASSES_ARGUMENT.has(name) && values.length > 0 && (values[0]?.form === 'library' || !COLLECTION.test(name)))
    return values[0];
  if (
    /^(getattr|next|max|min|type|default|super|require|import|create|reduce|from|values|entries|parse|loads)$/.test(
      name,
    ) &&
    !(name === 'from' && !dialect.isDynamic)
  )
    return undefined;
  // `AtomicReference(state)` holds what it is made of.
  if (/^\p{Lu}/u.test(name) && !dialect.capitalisesFunctions)
    return values.length === 1 && values[0]?.form === 'instance' ? library(name, values[0]) : library(name);
  if (dialect.hasPlainLibraryResults && /^(slices|maps)$/.test(qualifier)) return undefined;
  // Go's other functions seldom hand back what they are given. Elsewhere one may, as `mock(Order.class)` does.
  const mayBeOwn = (value: MaybeValue): boolean => (value ? holdsInstance(value) : dialect.isDynamic);
  return !dialect.hasPlainLibraryResults && values.some(mayBeOwn)
    ? undefined
    : library(COLLECTION.test(name) && !dialect.hasPlainLibraryResults ? name : '');
}

function setOf(words: string): Set<string> {
  return new Set(words.split(' '));
}
