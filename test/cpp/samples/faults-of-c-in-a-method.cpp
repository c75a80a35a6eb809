#define CAP(v, hi) ((v) > (hi) ? (hi) : (v))
namespace fw { class Adc { public: int read(const int *p, int lo); };
int Adc::read(const int *p, int lo) {
  if (lo == 0 && lo == 0) return 0; // => duplicate-operand
  return CAP(*p++, 10); // => double-evaluation
} }
