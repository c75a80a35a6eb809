struct Box { int size_, used_;
  Box(int size, int used) : size_(size), used_(used_) {} // => duplicate-operand
};
