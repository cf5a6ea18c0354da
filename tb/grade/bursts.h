/* The candidates for a production set. A burst is the start of one epoch of raw stimulus, and is written in
 * JSON as [style, seed, cycles]. */
#ifndef GRADE_BURSTS_H
#define GRADE_BURSTS_H

#include <jansson.h>

#include "stimulus/raw.h"

typedef struct {
    tcon_glass glass;
    raw_piece *pieces;
    size_t count;
} burst_list;

typedef struct {
    uint64_t count, seed;
    uint64_t least_cycles, most_cycles;
} burst_order;

/* Whole epochs of the lengths ordered. */
json_t *bursts_draw(const tcon_layout *layout, burst_order order, error *err);

/* Free the list even after a failure. */
bool bursts_read(burst_list *bursts, const tcon_layout *layout, const char *path, error *err);
void bursts_free(burst_list *bursts);

/* `context` is a burst_list. */
vector_source *burst_open(void *context, size_t index, error *err);

/* Writes one after another as a vector file. */
bool bursts_join(const burst_list *bursts, const char *path, error *err);

#endif
