#define OR_DIE(p) ((p) ? (p) : die())
struct W {}; W *die();
W *g() {
  return OR_DIE(new W); // => double-evaluation
}
