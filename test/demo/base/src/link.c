#include "link.h"

void link_flush(struct link *link)
{
    link->rx_bytes = 0;
    link->tx_bytes = 0;
}
