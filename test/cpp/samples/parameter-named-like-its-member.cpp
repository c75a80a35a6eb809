struct Box { int size, used;
  Box(int size, int used) : size(size), used(used) {}
  void set(int size) { this->size = size; }
};
