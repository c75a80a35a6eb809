#include <atomic>
#include <istream>
#include <map>
#include <string>
#include <vector>
struct Pin { Pin &operator=(int); };
struct Lexer { int pos; bool done; bool accept(char); void skip(); int f(); int state; void run(); };
void pulse(Pin &p, std::atomic<int> &a) { p = 1; p = 0; a = 1; a = 0; }
int Lexer::f() { if (done) return 0; skip(); if (done) return 1; return accept('-') && accept('-'); }
void Lexer::run() { state = 1; skip(); state = 2; }
int two(std::istream &in) { int a; if (in >> a && in >> a) return a; if (!in) return 0; in >> a; if (!in) return 1; return a; }
int alias(int n) { int &r = n; if (n > 0) return 1; r++; if (n > 0) return 2; return 0; }
int lam(int n) { auto bump = [&] { n++; }; if (n > 0) return 1; bump(); if (n > 0) return 2; return 0; }
int vec(std::vector<int> &v) { if (v.empty()) return 0; v.pop_back(); if (v.empty()) return 1; return 2; }
void may();
int exc() { int stage = 0; try { stage = 1; may(); stage = 2; may(); } catch (...) { return stage; } return 0; }
template <class T> bool nan(T x) { return x != x; }
template <class T> int pick() { if constexpr (sizeof(T) == 4) return 1; else if constexpr (sizeof(T) == 8) return 2; return 0; }
void line(std::ostream &o) { o << std::endl << std::endl; o << "--"; o << "--"; }
enum class A { None = 0, One = 1 }; enum class B { None = 1, One = 0 };
int sw(A a) { if (a == A::None) return 1; else if (a == A::One) return 2; return 0; }
void f(int); void f(long); void f(int, int);
struct S { int get(); int get() const; };
std::string dup(std::string s) { s += "a"; s += "a"; return s + s; }
int ov(std::string a) { std::string b; b = a; b = b + a; return 0; }
int cast(S *p) { if (auto q = p) return q->get(); else if (auto q = p + 1) return 1; return 0; }
