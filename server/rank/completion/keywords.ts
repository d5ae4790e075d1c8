// The reserved words that are worth offering, by dialect. Those of one or two letters are sooner typed than chosen.
const C_LIKE = 'break case continue default else for return switch while';
const WITH_CLASSES = `${C_LIKE} catch class enum false finally new null static this throw true try void`;
const C = `${C_LIKE} auto bool catch char class const constexpr delete double enum explicit extern false float friend goto inline int long namespace new noexcept nullptr operator override private protected public short signed sizeof static struct template this throw true try typedef typename union unsigned using virtual void volatile`;

const KEYWORDS: Record<string, string | undefined> = {
  c: C,
  'objective-c': `${C} self super nil YES`,
  csharp: `${WITH_CLASSES} abstract async await base bool const decimal delegate double event float foreach get init int interface internal lock long nameof namespace object out override params partial private protected public readonly record ref sealed set string struct typeof using var virtual when where yield`,
  dart: `${WITH_CLASSES} abstract assert async await const dynamic export extends extension factory final get implements import late mixin required rethrow sealed set super typedef var with yield`,
  elixir:
    'after alias and case catch cond def defimpl defmacro defmodule defp defprotocol defstruct else end false for import nil not quote raise receive require rescue true try unless unquote use when with',
  go: 'break case chan const continue default defer else fallthrough false for func goto import interface map nil package range return select struct switch true type var',
  graphql:
    'directive enum extend fragment implements input interface mutation query scalar schema subscription type union',
  java: `${WITH_CLASSES} abstract assert boolean byte char double extends final float implements import instanceof int interface long package private protected public record short super synchronized throws transient var volatile yield`,
  javascript: `${WITH_CLASSES} async await const delete export extends from function import instanceof let super typeof undefined var yield`,
  kotlin:
    'abstract break catch class companion const constructor continue data else enum false finally for fun import init inline interface internal lateinit null object open override package private protected return sealed super suspend this throw true try typealias val var when while',
  lua: 'and break else elseif end false for function goto local nil not repeat return then true until while',
  php: `${WITH_CLASSES} abstract array const echo elseif extends final foreach function implements instanceof interface match namespace parent private protected public readonly require self trait use yield`,
  proto:
    'enum extend import map message oneof option optional package repeated reserved returns rpc service stream syntax',
  python:
    'False None True and assert async await break case class continue def del elif else except finally for from global import lambda match nonlocal not pass raise return try while with yield',
  ruby: 'alias and begin break case class def else elsif end ensure false for module next nil not raise rescue retry return self super then true unless until when while yield',
  rust: 'Self async await break const continue crate dyn else enum extern false for impl let loop match mod move mut pub ref return self static struct super trait true type unsafe use where while',
  scala:
    'abstract case catch class def else enum extends false final finally for given implicit import lazy match new null object override package private protected return sealed super then this throw trait true try type using val var while with yield',
  shellscript: 'case declare done elif else esac export for function local readonly return then until while',
  swift: `${C_LIKE} async await catch class defer enum extension false fileprivate final func guard import init internal let mutating nil override private protocol public repeat self static struct super throw throws true try typealias var where`,
  terraform: 'data false for locals module null output provider resource terraform true variable',
};
const TYPESCRIPT =
  'abstract boolean declare enum implements interface keyof namespace never number private protected public readonly satisfies string type unknown';

export function keywordsOf(dialectId: string, languageId: string): string[] {
  const words = KEYWORDS[dialectId]?.split(' ') ?? [];
  return dialectId === 'javascript' && !languageId.startsWith('javascript')
    ? [...words, ...TYPESCRIPT.split(' ')]
    : words;
}
