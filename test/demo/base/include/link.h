#ifndef LINK_H
#define LINK_H

#include "util.h"

struct link {
    int rx_bytes, rx_packets, rx_errors;
    int tx_bytes, tx_packets, tx_errors;
};

void link_flush(struct link *link);

#endif
