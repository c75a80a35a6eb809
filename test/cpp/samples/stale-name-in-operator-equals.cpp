struct V { int x, y, z;
  bool operator==(const V &o) const {
    return x == o.x && y == o.y && z == o.y; // => missed-rename
  }
};
