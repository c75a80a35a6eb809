struct N { virtual ~N(); }; struct A : N {}; struct B : N {};
int kind(N *n) {
  if (dynamic_cast<A *>(n)) return 1;
  else if (dynamic_cast<B *>(n)) return 2;
  else if (dynamic_cast<A *>(n)) return 3; // => duplicate-condition
  return 0;
}
