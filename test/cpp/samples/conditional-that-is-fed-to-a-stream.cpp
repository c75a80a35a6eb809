#include <iostream>
#define TRACE(what) do { std::cerr << what << std::endl; } while (0)
#define SHOW(what) do { std::cerr << what; } while (0)
void g(int n) {
  SHOW(n ? "a" : "b"); // => precedence-change
}
