struct Box { int x_, y_, w_, h_; Box(int x, int y, int w, int h); };
Box::Box(int x, int y, int w, int h)
    : x_(x),
      y_(y),
      w_(w),
      h_(w) // => duplicate-operand
{
}
