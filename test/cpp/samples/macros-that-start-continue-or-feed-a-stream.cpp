#include <iostream>
#include <sstream>
bool on(int);
struct Voidify { void operator&(std::ostream &) {} };
#define LOG(l) !on(l) ? (void)0 : Voidify() & std::cerr
#define SAY(l) if (!on(l)) ; else std::cerr
#define TRACE(what) do { std::cerr << what << std::endl; } while (0)
#define OUT std::cerr << "[x] "
#define POS(p) "(" << (p).x << ")"
struct P { int x; };
void g(int n, P p) {
  LOG(1) << "n " << n;
  if (n) SAY(2) << n; else SAY(3) << "none";
  TRACE("n " << n << " and " << n + 1);
  OUT << n << POS(p);
}
