// Components whose code is JavaScript or TypeScript in `<script>` elements.
import type { Grammar } from '../grammar';
import { tsx, typescript } from '../languages/javascript';
import { NO_MATCH, type Lexer, type Rule, type Syntax } from '../lexing/lexer';
import { addComponent, componentName, pascalCase } from './component';
import { readHtml, type Template } from './html';
import { nextOpening, readApart, ruleOf, withRules } from './regions';
import { ScriptReader } from './script-reader';

export interface ComponentFormat {
  template: Template;
  /** That of the code in the template. */
  expressions: Syntax;
  /** Whether the file may start with TypeScript between two lines of three hyphens. Its scripts are then TypeScript too. */
  hasFrontMatter?: boolean;
}

/** A script follows a line's start or a tag. Anywhere else it is a sample in a string. */
const SCRIPT_OPENING =
  /(?<comment><!--)|(?<=(?:^|>)[ \t]{0,80})<script(?<attributes>\s(?:"[^"]{0,500}"|'[^']{0,500}'|[^<>"']){0,2000})?>/gm;
const HOLDS_NO_CODE = /\/$|\btype=(?!["']?(?:module|(?:text|application)\/(?:java|type)script))/;
const FRONT_MATTER_OPENING = /(?:\s|<!--[^]{0,2000}?-->){0,2000}---/y;
const SAYS_TYPESCRIPT = /<script\s[^<>]{0,500}\blang=["']?(?:ts|typescript)/;
/** The lexers whose current script may hold JSX. */
const withJsx = new WeakSet<Lexer>();

export function componentGrammar(format: ComponentFormat): Grammar {
  const { conventions } = typescript;
  return {
    syntax: componentSyntax(format),
    read(tokens, found, path) {
      const name = componentName(path);
      addComponent(found, name, 0);
      new ScriptReader(tokens, found, !format.hasFrontMatter && !SAYS_TYPESCRIPT.test(tokens.text), name).read();
    },
    conventions: {
      ...conventions,
      isPrivate: (head, declaration) =>
        declaration.line + declaration.column > 0 && conventions?.isPrivate?.(head, declaration) === true,
      respell: format.template.hasKebabTags ? (word) => (word.includes('-') ? pascalCase(word) : undefined) : undefined,
    },
  };
}

function componentSyntax({ template, expressions, hasFrontMatter }: ComponentFormat): Syntax {
  const skipMarkup: Rule = (lexer, start) => {
    const script = nextScript(lexer, start);
    readApart(lexer, start, script?.index ?? lexer.text.length, expressions, (inner) => readHtml(inner, 0, template));
    if (/\blang=["']?[jt]sx/.test(script?.[0] ?? '')) withJsx.add(lexer);
    else withJsx.delete(lexer);
    return script ? script.index + script[0].length : lexer.text.length;
  };
  /** A semicolon without text ends the script's last statement. */
  const leaveCode: Rule = (lexer, start) => {
    const end = lexer.tokens.end(lexer.tokens.count - 1);
    lexer.emit(';'.charCodeAt(0), end, end);
    return skipMarkup(lexer, start);
  };
  const element = ruleOf(tsx.syntax, '<');
  const rules: Record<string, Rule> = {
    '<': (lexer, start) => {
      if (lexer.text.startsWith('</script', start)) return leaveCode(lexer, start);
      return element && withJsx.has(lexer) ? element(lexer, start) : NO_MATCH;
    },
  };
  if (!hasFrontMatter) return withRules(typescript.syntax, rules, skipMarkup);
  rules['-'] = (lexer, start) =>
    lexer.isAtLineStart && lexer.text.startsWith('---', start) ? leaveCode(lexer, start) : NO_MATCH;
  return withRules(
    typescript.syntax,
    rules,
    (lexer) => lexer.match(FRONT_MATTER_OPENING, 0)?.[0].length ?? skipMarkup(lexer, 0),
  );
}

function nextScript(lexer: Lexer, start: number): RegExpExecArray | null {
  let script = nextOpening(lexer, start, SCRIPT_OPENING, '-->');
  while (script && HOLDS_NO_CODE.test(script.groups?.attributes ?? ''))
    script = nextOpening(lexer, script.index + script[0].length, SCRIPT_OPENING, '-->');
  return script;
}
