import { expect, test } from '@jest/globals';
import { applyEdits } from '../../../src/c/span.js';
import { rules } from '../../../src/rules/index.js';
import { reportsOf } from '../../support/rule-tester.js';

const OURS = rules.filter(
  ({ id, family }) => id !== 'missed-rename' && !family.startsWith('macro'),
);
const POINT = 'struct Point { int x, y; };\n';

function reportsFor(code: string, path = 'sample.cpp') {
  return OURS.flatMap((rule) => reportsOf(rule, { code, path }));
}

test.each([
  ['initializer', 'struct S { int w_, h_; S(int w, int h) : w_(w), h_(@) {} };', 'w', 'h'],
  ['initializer', 'struct S { int m_size; S(int size) : m_size(@) {} };', 'm_size', 'size'],
  ['stream', `${POINT}void f(std::ostream &o, Point p) { o << p.x << ", " << p.@; }`, 'x', 'y'],
  ['self', `${POINT}bool operator==(Point a, Point b) { return a.x == @.x; }`, 'a', 'b'],
  ['self', 'bool f(const List &a, const List &b) { return a.size() != @.size(); }', 'a', 'b'],
  [
    'accessor',
    'class S { int w_, h_; int w() const { return w_; } int h() const { return @; } };',
    'w_',
    'h_',
  ],
  ['release', 'void f(int *a, int *b) { delete a; delete @; }', 'a', 'b'],
])('the check %s fixes %s', (check, code, faulty, sound) => {
  const [before, after] = [faulty, sound].map((each) => code.replace('@', each)) as [
    string,
    string,
  ];
  const reports = reportsFor(before);
  expect(reports.map((report) => report.check)).toEqual([check]);
  expect(applyEdits(before, reports[0]!.rewrite!.edits)).toBe(after);
  expect(reportsFor(after)).toEqual([]);
});

test.each([
  ['a method', 'names.clear(); sizes.clear(); sizes.clear();'],
  ['a member of a class out of view', 'name = o.name; title = o.title; title = o.title;'],
  ['a getter', 'if (o.type() == A) a(); else if (o.type() == A) b();'],
  ['a line of output', 'out << "w " << w; out << "h " << h; out << "h " << h;'],
  ["a container's item", 'std::vector<std::string> kinds = { "red", "green", "green", "blue" };'],
])('%s that is repeated draws a warning', (_, body) => {
  const reports = reportsFor(`void W::copy(const W &o) { ${body} }`);
  expect(reports.map(({ confidence }) => confidence)).toEqual(['likely']);
});

test.each([
  [
    'two names for a getter',
    'class S { int data; int bytes() { return data; } int render() { return data; } };',
  ],
  ['objects that take turns', 'void f(C &a, C &b, int x) { a.apply(x); b.apply(x); a.apply(x); }'],
  [
    'two reads through a base class',
    'struct F { virtual int Read(int) { return 0; } };\nint f(F &in) { if (in.Read(4) != 4) return 1; if (in.Read(4) != 4) return 2; return 0; }',
  ],
  ['two steps', 'void f(It a, It b) { a.next(); b.next(); b.next(); }'],
  ['two characters', "bool f(In &in) { return in.get() == 'a' && in.get() == 'a'; }"],
  ['two closing tags', 'void f(Out &o, T pad) { o << pad << "</a>"; o << pad << "</a>"; }'],
  ['a square', 'struct S { int w_, h_; S(int side) : w_(side), h_(side) {} };'],
  ['a member named like its parameter', 'struct S { int size; S(int size) : size(size) {} };'],
  ['a name that text has twice', 'void f(std::ostream &o, T name) { o << name << "::" << name; }'],
  ['two reads', 'void f(std::istream &in) { int n; in >> n; in >> n; }'],
  ['two pushes', 'void f(std::vector<int> &v, int n) { v.push_back(n); v.push_back(n); }'],
  ['an assignment that may be a call', 'void f(Out it, int a, int b) { it = a; it = b; }'],
  ['a reference between', 'int f(int n) { n = g(); if (n) return 1; h(n); if (n) return 2; }'],
  ['a list of calls', 'void f() {\nadd(0);\nadd(1);\nadd(2);\nadd(3);\nadd(4);\n}\n'],
])('%s is silent', (_, code) => {
  expect(reportsFor(code).map(({ message }) => message)).toEqual([]);
});

test('a repeat in a test is only a note', () => {
  const reports = reportsFor('bool f(int a, int b) { return a || b || a; }', 'list_test.cc');
  expect(reports.map(({ confidence }) => confidence)).toEqual(['possible']);
});

test.each([
  ['bool more();', 0],
  ['bool more() const;', 1],
  ['bool more() { return left > 0; }', 1],
])('two calls of `%s` draw %i', (method, count) => {
  const code = `struct Reader { int left; ${method} };\nbool two(Reader &r) { return r.more() && r.more(); }\n`;
  expect(reportsFor(code)).toHaveLength(count);
});

test.each([
  ['ec', 0],
  ['2', 1],
])('a test is repeated after a call that is given `%s`', (argument, count) => {
  const code = `bool f(Path p, Code ec) { return fs::exists(p, ec) && !ec && fs::file_size(p, ${argument}) > 9 && !ec; }`;
  expect(reportsFor(code)).toHaveLength(count);
});
