#define TRY(x) do { if ((x) < 0) return -1; } while (0)
int step();
int a(int n) {
  char *buffer = new char[n];
  TRY(step()); // => scope-escape
  delete[] buffer;
  return 0;
}
