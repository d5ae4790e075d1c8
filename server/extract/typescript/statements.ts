import * as ts from 'typescript';
import type { Collector } from '../collector';
import { Kind } from '../kind';
import { DEEPEST_SCOPE, scopeInside, TOP_LEVEL, type Scope } from '../scope';
import { MemberReader } from './members';
import { accessedName, assignedValue, isAssignment, isFunctionValue, isImport, pathOf, unwrap } from './nodes';

const GLOBAL_OBJECTS = new Set(['exports', 'window', 'global', 'globalThis', 'self', 'this']);

/** Reads the statements of a file and of its namespaces. */
export class StatementReader {
  private readonly members: MemberReader;

  constructor(
    text: string,
    found: Collector,
    private readonly isJavaScript: boolean,
  ) {
    this.members = new MemberReader(text, found, isJavaScript);
  }

  readFile(file: ts.SourceFile): void {
    for (const statement of file.statements) this.readStatement(statement, TOP_LEVEL, false);
  }

  /** `isWrapped` is for a block, or a function that wraps a module: its functions count, but its plain variables are local. */
  private readStatement(node: ts.Node, scope: Scope, isWrapped: boolean): void {
    const { members } = this;
    if (ts.isVariableStatement(node)) this.readVariables(node, scope, isWrapped);
    else if (ts.isFunctionDeclaration(node))
      members.readConstructorFunction(node, members.declare(node.name, Kind.Function, scope, node));
    else if (ts.isClassDeclaration(node)) members.readClass(node, members.declare(node.name, Kind.Class, scope, node));
    else if (ts.isTypeAliasDeclaration(node))
      members.readType(node.type, members.declare(node.name, Kind.TypeAlias, scope, node));
    else if (ts.isInterfaceDeclaration(node)) {
      const inside = members.declare(node.name, Kind.Interface, scope, node);
      for (const clause of node.heritageClauses ?? []) members.readType(clause, inside);
      for (const member of node.members) members.readMember(member, inside);
    } else if (ts.isEnumDeclaration(node)) {
      const inside = members.declare(node.name, Kind.Enum, scope, node);
      for (const member of node.members) members.declare(member.name, Kind.EnumMember, inside, member);
    } else if (ts.isModuleDeclaration(node)) this.readNamespace(node, scope);
    else if (ts.isExportAssignment(node)) this.readExportedValue(node.expression, scope, node);
    else if (ts.isExpressionStatement(node)) this.readExpression(node.expression, scope, node);
    else if (ts.isBlock(node) || ts.isIfStatement(node) || ts.isTryStatement(node) || ts.isCatchClause(node)) {
      ts.forEachChild(node, (child) => this.readStatement(child, scope, true));
    }
  }

  private readNamespace(node: ts.ModuleDeclaration, scope: Scope): void {
    const kind = ts.isStringLiteral(node.name) ? Kind.Module : Kind.Namespace;
    const inside =
      node.flags & ts.NodeFlags.GlobalAugmentation ? scope : this.members.declare(node.name, kind, scope, node);
    if (!node.body || scope.depth > DEEPEST_SCOPE) return;
    for (const child of ts.isModuleBlock(node.body) ? node.body.statements : [node.body])
      this.readStatement(child, inside, false);
  }

  private readVariables(statement: ts.VariableStatement, scope: Scope, isWrapped: boolean): void {
    const { declarations, flags } = statement.declarationList;
    const kind = flags & (ts.NodeFlags.Const | ts.NodeFlags.Using) ? Kind.Constant : Kind.Variable;
    for (const declaration of declarations) {
      const { name, initializer, type } = declaration;
      const value = initializer && assignedValue(initializer);
      if (value && isImport(value)) continue;
      if (isWrapped && !(value && (isFunctionValue(value) || ts.isClassExpression(value) || hasMethods(value))))
        continue;
      if (ts.isIdentifier(name)) {
        const whole = declarations.length === 1 ? statement : declaration;
        const inside = this.members.declareValue(name, value, kind, scope, whole);
        this.members.readType(type, inside);
        if (value && this.isJavaScript) this.readWrappers(value, scopeInside(scope, name.text, Kind.Namespace));
      } else this.readPattern(name, kind, scope);
    }
  }

  private readPattern(pattern: ts.BindingPattern, kind: Kind, scope: Scope): void {
    for (const element of pattern.elements) {
      if (!ts.isBindingElement(element)) continue;
      if (ts.isIdentifier(element.name)) this.members.declare(element.name, kind, scope, element);
      else this.readPattern(element.name, kind, scope);
    }
  }

  /** The value of `export default` or `module.exports`, which may carry a name of its own. */
  private readExportedValue(expression: ts.Expression, scope: Scope, whole: ts.Node): void {
    const value = assignedValue(expression);
    if ((ts.isFunctionExpression(value) || ts.isClassExpression(value)) && value.name)
      this.members.declareValue(value.name, value, Kind.Variable, scope, whole);
    else if (ts.isObjectLiteralExpression(value)) this.members.readObject(value, scope, true);
    else {
      this.members.readValue(value, scopeInside(scope, '', Kind.Class));
      this.readWrappers(value, scope);
      for (const argument of ts.isCallExpression(value) ? value.arguments : []) {
        if (ts.isFunctionExpression(argument) || ts.isClassExpression(argument))
          this.readExportedValue(argument, scope, argument);
      }
    }
  }

  private readExpression(expression: ts.Expression, scope: Scope, whole: ts.Node): void {
    const inner = unwrap(expression);
    if (isAssignment(inner)) {
      for (let link: ts.Expression = inner; isAssignment(link); link = link.right)
        this.readAssignment(link, scope, whole);
    } else if (ts.isPrefixUnaryExpression(inner)) this.readExpression(inner.operand, scope, whole);
    else if (ts.isVoidExpression(inner)) this.readExpression(inner.expression, scope, whole);
    else if (ts.isPropertyAccessExpression(inner) && pathOf(inner).at(-2) === 'prototype') {
      // A bare `Type.prototype.name;` declares a property for the sake of its comment.
      this.members.declare(inner.name, Kind.Property, ownerScope(pathOf(inner.expression), scope), whole);
    } else if (ts.isCallExpression(inner)) {
      this.readDefiningCall(inner, scope);
      this.readWrappers(inner, scope);
    }
  }

  private readAssignment({ left, right }: ts.BinaryExpression, scope: Scope, whole: ts.Node): void {
    const path = pathOf(left);
    const value = assignedValue(right);
    const name = accessedName(left) ?? left;
    if (path.join('.') === 'module.exports') return this.readExportedValue(value, scope, whole);
    if (path.length === 0 || isImport(value) || ts.isVoidExpression(value)) return;
    if (path.at(-1) === 'prototype') {
      if (ts.isObjectLiteralExpression(value)) this.members.readObject(value, ownerScope(path, scope), true);
      return;
    }
    const ownerPath = path.slice(0, -1);
    const owner = ownerScope(ownerPath, scope);
    const isExport = ownerPath.at(-1) === 'exports';
    if (isExport && ts.isIdentifier(value) && value.text === path.at(-1)) return;
    const isState =
      isExport || ownerPath.at(-1) === 'prototype' || (this.isJavaScript && /^\p{Lu}/u.test(ownerPath.at(-1) ?? ''));
    if (isState || isFunctionValue(value) || ts.isClassExpression(value) || hasMethods(value)) {
      this.members.declareValue(name, value, owner.holdsMembers ? Kind.Property : Kind.Variable, owner, whole);
    }
    this.readWrappers(value, scope);
  }

  /** `Object.defineProperty(a, 'b', …)`, and calls that copy an object's members to another, such as `Object.assign`. */
  private readDefiningCall(call: ts.CallExpression, scope: Scope): void {
    const [target, second] = call.arguments;
    const path = second ? pathOf(target) : [];
    if (path.length === 0) return;
    const callee = pathOf(call.expression).at(-1) ?? '';
    const owner = ownerScope(path, scope);
    if (callee === 'defineProperty' && ts.isStringLiteral(second) && second.text !== '__esModule') {
      this.members.declare(second, Kind.Property, owner, call);
    } else if (ts.isObjectLiteralExpression(second) && callee === 'defineProperties') {
      for (const property of second.properties) this.members.declare(property.name, Kind.Property, owner, property);
    } else if (
      ts.isObjectLiteralExpression(second) &&
      (callee === 'assign' || callee === 'extend' || path.at(-1) === 'prototype')
    ) {
      this.members.readObject(second, owner, path.at(-1) === 'prototype');
    }
  }

  /** Reads the functions that wrap a module: one that is called at once, and the factory given to that or to `define`. */
  private readWrappers(call: ts.Expression, scope: Scope): void {
    if (!ts.isCallExpression(call)) return;
    let callee = unwrap(call.expression);
    if (ts.isPropertyAccessExpression(callee) && /^(call|apply)$/.test(callee.name.text))
      callee = unwrap(callee.expression);
    if (!isFunctionValue(callee) && pathOf(callee).join('.') !== 'define') return;
    for (const wrapper of [callee, ...call.arguments.map(unwrap)]) {
      if (isFunctionValue(wrapper)) this.readStatement(wrapper.body, scope, true);
    }
  }
}

/** The scope of what is assigned to a property of `path`. Exports and globals belong to the file itself. */
function ownerScope(path: string[], scope: Scope): Scope {
  const names = path
    .slice(path[0] === 'module' ? 1 : 0)
    .filter((name, index) => name !== 'prototype' && (index > 0 || !GLOBAL_OBJECTS.has(name)));
  if (names.length === 0) return scope;
  return scopeInside(scope, names.slice(names[0] === scope.name ? 1 : 0).join('.'), Kind.Class);
}

function hasMethods(value: ts.Expression): boolean {
  return (
    ts.isObjectLiteralExpression(value) &&
    value.properties.some(
      (property) =>
        ts.isMethodDeclaration(property) ||
        (ts.isPropertyAssignment(property) && isFunctionValue(property.initializer)),
    )
  );
}
