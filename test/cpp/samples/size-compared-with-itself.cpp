#include <vector>
bool f(const std::vector<int> &a, const std::vector<int> &b) {
  if (a.size() != a.size()) return false; // => duplicate-operand
  return a == b;
}
