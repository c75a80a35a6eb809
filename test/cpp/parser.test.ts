import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { variablesOf } from '../../src/c/scope.js';
import type { FunctionDefinition, Node } from '../../src/c/syntax.js';
import { childrenOf, isEmpty, textOf } from '../../src/c/tree.js';

function outline(node: Node): string {
  const children = childrenOf(node).filter((child) => !isEmpty(child));
  if (children.length === 0) return textOf(node);
  return `${'operator' in node ? node.operator : node.kind}[${children.map(outline).join(' ')}]`;
}

function bodyOf(code: string) {
  const [unit] = new CFile('a.cpp', `void f() { ${code} }`).items;
  return (unit!.statements[0] as FunctionDefinition).body.statements;
}

test.each([
  ['a::b<c, d>(x) + ::e', '+[call[a::b<c, d> x] ::e]'],
  ['seq < a, b >(x)', 'call[seq < a, b > x]'],
  ['f(a < b, c > (d))', 'call[f <[a b] >[c parenthesised[d]]]'],
  ['f(a < b, c > d)', 'call[f <[a b] >[c d]]'],
  ['a < b && c > (d)', '&&[<[a b] >[c parenthesised[d]]]'],
  ['a<b || c>d', '||[<[a b] >[c d]]'],
  ['i < n >> 1', '<[i >>[n 1]]'],
  ['make<std::vector<::size_t>>(n)', 'call[make<std::vector<::size_t>> n]'],
  ['p->template get<0>().Base::size()', 'call[.[call[->[p]]]]'],
  ['static_cast<const T *>(p)->n', '->[cast[const T * parenthesised[p]]]'],
  ['unsigned(n) - Point{1, 2}.x', '-[cast[unsigned parenthesised[n]] .[cast[Point list[1 2]]]]'],
  ['(a::B &)x', 'cast[a::B & x]'],
  ['new (slot) a::B<int>(n)', 'call[new slot a::B<int> n]'],
  ['new char[n + 1]', 'call[new type[+[n 1]]]'],
  [
    'ok ? delete[] p : throw E(a) << b',
    'conditional[ok call[delete p] call[throw <<[call[E a] b]]]',
  ],
  ['a ? b : c = d', 'conditional[a b =[c d]]'],
  ['(p->*method)(x)', 'call[parenthesised[->*[p method]] x]'],
  ['a <=> b < 0', '<[<=>[a b] 0]'],
  ['a and not b', '&&[a ![b]]'],
  ['a.operator<(b)', 'call[.[a] b]'],
  ['(f(xs), ...)', 'parenthesised[,[call[f xs] ...]]'],
  ['g(R"x(a")\n/* })x", 1\'000)', 'call[g R"x(a")\n/* })x" 1\'000]'],
  ['[&, n = m + 1] { return n; }', 'lambda[+[m 1] function[block[jump[n]]]]'],
])('groups %s', (code, tree) => {
  const [statement] = bodyOf(`return ${code};`);
  expect(outline(childrenOf(statement!)[0]!)).toBe(tree);
});

test.each([
  ['a::B<int, C> x; const T &y = x; T &&z = g(); auto [p, q] = x;', 'declaration '.repeat(4)],
  ['Lock held(*mutex); Point p{1, 2}; using N = int; using std::swap;', 'declaration '.repeat(4)],
  ['a & b; a::f(x); out << x; int(x) + 1; emit changed(x);', 'expression '.repeat(6)],
  ['for (const auto &x : xs) g(x); if constexpr (N > 1) g();', 'for if '],
  ['if (auto p = find(); p) g(); while (T *p = next()) g();', 'if while '],
  ['try { g(); } catch (const E &e) { } catch (...) { throw; } g();', 'try expression '],
  [
    '[[maybe_unused]] int n; [[fallthrough]]; case A::b: co_return n;',
    'declaration empty case jump ',
  ],
  ['struct L : B { L() : n{1} {} public: int n; } l; g();', 'declaration expression '],
  ['FOREVER { g(); } g();', 'macro-loop expression '],
])('reads the statements of %s', (code, kinds) => {
  const statements = bodyOf(code);
  expect(statements.map(({ kind }) => `${kind} `).join('')).toBe(kinds);
});

test('syntax that it does not know costs only its own statement', () => {
  const kinds = bodyOf('g(); auto r = ^^T @ 1; if (a) g();').map(({ kind }) => kind);
  expect(kinds).toEqual(['expression', 'declaration', 'if']);
});

const CLASS = `
namespace a::b { namespace {
template <class T, int N = 2> class EXPORT Box final : public Base<T, N> {
  Q_OBJECT
public:
  explicit Box(int n) noexcept : size_(n), items_{n, 0} { }
  ~Box() override = default;
  bool operator==(const Box &o) const { return size_ == o.size_; }
  operator bool() const;
  [[nodiscard]] auto at(int i) const -> const T & { return items_[i]; }
  struct Row { int x, y; };
private slots:
  std::map<int, T> items_ = {}, spare_;
  int size_ : 8;
};
template <class T> Box<T>::Box() : size_{0} { }
const std::string &Box<int>::name() const { return name_; }
int free(int);
} }`;

test('each member of a class is a unit of its own', () => {
  const { items } = new CFile('a.hpp', CLASS);
  const members = items.flatMap((unit) =>
    [...variablesOf(unit).values()]
      .flat()
      .filter(({ role }) => role === 'member' || role === 'global')
      .map(({ className, name }) => `${className}.${name}`),
  );
  expect(members.join(' ')).toBe(
    'Box.Box Box.Box Box.operator Box.operator Box.at Row.x Row.y Box.items_ Box.spare_ Box.size_ ' +
      'Box.Box Box.name .free',
  );
  const constructor = items[1]!.statements[0] as FunctionDefinition;
  expect(constructor.initializers.map(outline)).toEqual(['call[size_ n]', 'call[items_ n 0]']);
});

test.each([
  ['int class, new; struct class *template;', 'c'],
  ['#ifdef __cplusplus\nnamespace a { }\n#endif\nint n;', 'c'],
  ['/*\nclass A {\n*/ char *s = "a::b"; [[gnu::unused]] int n;', 'c'],
  ['int n;\n#if HAVE_CXX\nint f(const T &t);\n#endif', 'c'],
  ['#include <vector>', 'c++'],
  ['class A;', 'c++'],
  ['struct A {\n  virtual int f();\n};', 'c++'],
  ['#ifndef H\n#define H\nvoid f(const T &t);\n#endif', 'c++'],
  ['struct A { int n() const { return 1; } };', 'c++'],
  ['struct A : B { int n; };', 'c++'],
  ['extern a::B b;', 'c++'],
])('a header with %j is in %s', (text, language) => {
  expect(new CFile('a.h', text).language).toBe(language);
});

test.each([
  ['a.c', ['IN_C']],
  ['a.cc', ['IN_CPP', 'IN_NEWER', 'IN_OLDER']],
])('the live arms of %s', (path, names) => {
  const text = `#ifdef __cplusplus\n#define IN_CPP\n#if __cplusplus >= 201103L\n#define IN_NEWER
#else\n#define IN_OLDER\n#endif\n#else\n#define IN_C\n#endif`;
  expect(new CFile(path, text).defines.map(({ name }) => name)).toEqual(names);
});

test('a macro with its `;` is a call in a class too, and a constructor is none', () => {
  const { items } = new CFile('a.cc', 'class A { A(int); FIELD(a + b); };\nREGISTER(A);');
  expect(items.map(({ statements }) => statements[0]!.kind)).toEqual([
    'declaration',
    'expression',
    'expression',
  ]);
});

test.each([
  ['a::b + (x)', 'c++'],
  ['if (!(x)) throw Failure()', 'c++'],
  ['puts("a::b, a new one") /* new file */', 'c'],
  ['((new) - (x))', 'c'],
])('in a header of macros alone, `%s` is %s', (body, language) => {
  expect(new CFile('a.h', `#define M(x) ${body}`).defines[0]!.language).toBe(language);
});
