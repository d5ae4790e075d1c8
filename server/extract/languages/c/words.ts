const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

export const BUILT_IN_TYPES = words(
  'void char short int long float double signed unsigned auto _Bool _Complex __int128 __signed__',
);

/** Words that are neither a type nor a name. */
export const SPECIFIERS =
  words(`static extern inline const volatile register restrict mutable virtual constexpr consteval constinit
  typename thread_local _Thread_local _Noreturn __thread __inline __inline__ __forceinline __restrict __restrict__ __const
  __extension__ __cdecl __stdcall __fastcall typedef friend`);

/** Words whose parentheses hold no parameters. */
export const ATTRIBUTES = words(
  '__attribute__ __attribute __declspec alignas _Alignas noexcept throw explicit asm __asm __asm__ _Pragma __pragma',
);
export const TYPE_OPERATORS = words('decltype typeof __typeof __typeof__ typeof_unqual _Atomic _BitInt');

export const TYPE_KEYWORDS = words('struct class union enum');
export const ACCESS_WORDS = words('public protected private signals slots Q_SIGNALS Q_SLOTS');

/** Words that start a statement which declares nothing. */
export const STATEMENT_WORDS = words('return if else for while do switch case goto catch static_assert _Static_assert');

/** What may follow a function's parameters. */
export const FUNCTION_QUALIFIERS = words('const volatile noexcept throw override final requires try');

/** Without running the preprocessor, only its spelling gives a macro away. */
export function isCapitals(word: string): boolean {
  return /^_*[A-Z][A-Z\d_]*_*$/.test(word) && word.length > 1;
}

export function mayBeMacro(word: string): boolean {
  return word.startsWith('__') || isCapitals(word);
}
