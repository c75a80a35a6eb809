#include <mutex>
#define TRY(x) do { if ((x) < 0) return -1; } while (0)
int step();
int a(std::mutex &m) {
  m.lock();
  TRY(step()); // => scope-escape
  m.unlock();
  return 0;
}
