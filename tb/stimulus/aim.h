/* What the aims of raw_corners.c share. An aim changes drawn settings so that an epoch reaches one corner. */
#ifndef STIMULUS_AIM_H
#define STIMULUS_AIM_H

#include "stimulus/raw_corners.h"

#define SET(reg, field, value) RAW_SET(at->drawn, reg, field, value)
#define GET(reg, field) RAW_FIELD(at->drawn, reg, field)

enum { LEAST_ROW = 32, RARELY = 1 << 20 };

typedef struct {
    raw_settings *drawn;
    raw_habits habits;
    const tcon_glass *glass;
    uint64_t *seed;
    bool is_deep;
} corner;

/* How often each is drawn among short epochs, and among long ones. A list ends with an empty one. */
typedef struct {
    void (*take)(corner *at);
    uint32_t weights[2];
} aim;

extern const aim input_aims[], light_aims[], scan_aims[];

static inline uint32_t upto(corner *at, uint32_t most)
{
    return random_between(at->seed, 0, most);
}

/* Below 2^bits, with its top bit at `least` or above. Most have long runs of zeros or ones, for carries. */
uint32_t aim_large(corner *at, uint32_t least, uint32_t bits);

/* Such a number, of as many bits as `most` and no larger. */
uint32_t aim_almost(corner *at, uint32_t most);

/* A count to wait for, of up to `usual` bits, or up to `bits` in a long epoch. */
uint32_t aim_span(corner *at, uint32_t least, uint32_t usual, uint32_t bits);

/* Video that fits the picture, as fast as it can come. */
void aim_set_picture(corner *at, uint32_t pixels, uint32_t lines);
void aim_shorten_times(corner *at);

/* A picture at once, from the host, in few slots. */
void aim_show_quickly(corner *at, uint32_t pixels, uint32_t lines);

/* Keeps the idle input side busy too: takes the picture away, and runs a video counter for as long as the
 * epoch lasts. */
void aim_probe_video(corner *at);

/* The same for the scanning backlight: its first unit takes up to `cycles`, and is lit or ends the light. */
void aim_slow_light(corner *at, uint32_t cycles);

#endif
