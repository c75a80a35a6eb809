#ifndef UTIL_H
#define UTIL_H

#define LARGER(a, b) ((a) > (b) ? (a) : (b))

#endif
