#define MAX(a, b) ((a) > (b) ? (a) : (b))
class Reader { const char *p; public: int next() { return *p++; } int peek() const { return *p; } int f(); };
int g(Reader &r) {
  return MAX(r.next(), 0); // => double-evaluation
}
int h(Reader &r) { return MAX(r.peek(), 0); }
int Reader::f() {
  return MAX(next(), 0) + MAX(peek(), 1); // => double-evaluation
}
