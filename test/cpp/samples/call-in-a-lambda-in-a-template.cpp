#define TWICE(x) (x * 2) // => param-parens
template <class T> T f(T a, T b) {
  return [=] { return TWICE(a + b); }();
}
