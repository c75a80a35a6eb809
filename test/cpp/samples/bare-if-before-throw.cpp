#include <stdexcept>
#include <mutex>
#define REQUIRE(c) if (!(c)) throw std::runtime_error(#c) // => dangling-else
void other();
void g(int n, bool b) {
  if (b)
    REQUIRE(n > 0);
  else
    other();
}
