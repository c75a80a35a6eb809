#define NO_COPY(T) T(const T &) = delete; T &operator=(const T &) = delete
#define PROP(T, name) private: T name##_; public: T name() const { return name##_; } void set_##name(T v) { name##_ = v; }
#define SINGLE(T) static T &instance() { static T t; return t; } friend class Registry;
#define SIZE_OK(T) static_assert(sizeof(T) > 0, ""); static_assert(alignof(T) > 0, "")
#define BEGIN_NS namespace app {
#define END_NS }
#define MEMBER(C, m) &C::m
#define MAKE(T, ...) new T(__VA_ARGS__)
#define FWD(x) static_cast<decltype(x) &&>(x)
#define EACH(x, xs) for (auto &x : (xs))
#define CATCH_ALL catch (...) { return -1; }
BEGIN_NS
class A { NO_COPY(A); PROP(int, size) SINGLE(A) A() {} };
SIZE_OK(A);
int f(int (&xs)[3]) { try { EACH(x, xs) x++; auto p = MEMBER(A, size); (void)p; delete MAKE(int, FWD(xs[0])); } CATCH_ALL return 0; }
END_NS
