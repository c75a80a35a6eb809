#include <mutex>
#include <memory>
#include <cstdio>
#include <cstdlib>
#define TRY(x) do { if ((x) < 0) return -1; } while (0)
#define HOLD(m) std::lock_guard<std::mutex> hold_(m)
int step();
int a(std::mutex &m) { std::unique_lock<std::mutex> l(m, std::defer_lock); l.lock(); TRY(step()); l.unlock(); return 0; }
int b(std::mutex &m) { m.lock(); std::lock_guard<std::mutex> l(m, std::adopt_lock); TRY(step()); return 0; }
int c() { FILE *f = fopen("a", "r"); std::unique_ptr<FILE, int (*)(FILE *)> o(f, fclose); TRY(step()); fclose(o.release()); return 0; }
int d(std::mutex &m) { HOLD(m); TRY(step()); return 0; }
int e(std::mutex &m) { m.lock(); auto f = [&] { TRY(step()); return 0; }; f(); m.unlock(); return 0; }
