#include "link.h"

void link_flush(struct link *link)
{
    link->rx_bytes = 0;
    link->tx_bytes = 0;
}

static int resets;

#define LINK_RESET(link) link_flush(link); resets++

void link_watchdog(struct link *link, int stalled)
{
    if (stalled)
        LINK_RESET(link);
}

int link_peak(const int *sample, const int *end)
{
    int peak = 0;

    while (sample < end)
        peak = LARGER(peak, *sample++);
    return peak;
}

void link_add(struct link *total, const struct link *link)
{
    total->rx_bytes += link->rx_bytes;
    total->rx_packets += link->rx_packets;
    total->rx_errors += link->rx_errors;
    total->tx_bytes += link->tx_bytes;
    total->tx_packets += link->rx_packets;
    total->tx_errors += link->tx_errors;
}
