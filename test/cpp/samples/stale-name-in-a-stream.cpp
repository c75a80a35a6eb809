#include <ostream>
struct V { int x, y, z; };
std::ostream &operator<<(std::ostream &os, const V &v) {
    return os << "x=" << v.x
              << " y=" << v.y
              << " z=" << v.y; // => duplicate-operand
}
