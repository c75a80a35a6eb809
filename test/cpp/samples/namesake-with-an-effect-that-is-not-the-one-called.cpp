#define MAX(a, b) ((a) > (b) ? (a) : (b))
struct S { int n; };
static int value(S *s) { return s->n++; }
static int value(int n) { return n * 2; }
struct A { int n; int weight() { return n++; } };
struct B { int n; int weight() const { return n; } int f() const { return MAX(weight(), 1); } };
int g(int i, B &b) { return MAX(value(i), 0) + MAX(b.weight(), 1); }
