#include <string>
struct V { std::string name, host; int port;
  bool operator==(const V &o) const {
    return name == o.name && host == host && port == o.port; // => duplicate-operand
  }
};
