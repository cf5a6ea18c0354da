/* Short epochs of raw stimulus, each aimed at logic that small, legal settings leave still: the top bits of
 * counters, addresses and sums, the comparison behind a flush, and reset values. */
#ifndef STIMULUS_RAW_CORNERS_H
#define STIMULUS_RAW_CORNERS_H

#include "stimulus/raw_settings.h"

/* By then an epoch's registers are written and applied. */
enum { RAW_SET_UP_CYCLES = 120 };

/* Lines of scripted video. Each begins with HSYNC. The strobe stops after the last stroke. */
enum { RAW_STROKES = 3 };
typedef struct {
    uint32_t lines, samples;
    bool begins_frame, is_active;
} raw_stroke;

typedef struct {
    uint32_t cycles;
    uint32_t bus_odds, fault_odds;   /* of a transfer in a cycle; of a fault at a sample */
    uint32_t pixel_mask;             /* of the RAM's data */
    uint32_t odd_word, odd_bit;      /* set in that register, but unknown to the video */
    uint32_t silent_cycles;          /* with no video, at the end */
    uint32_t restarted_cycles;       /* at the end, after a reset and an apply that does not flush */
    raw_stroke strokes[RAW_STROKES]; /* if any, they replace the video */
    bool waits_for_set_up;           /* the video, so that its first frame is captured */
    bool shows_picture;              /* commits one before the first frame */
    bool reads_all;                  /* every register, before and after it is written */
    bool flips_bits;                 /* applies one changed bit at a time */
    bool scribbles;                  /* stages the inverse of every setting, and never applies it */
    bool keeps_settings;
} raw_habits;

/* Given `room` for one, it draws a long epoch, which waits for a large count to end. */
raw_habits raw_corner_draw(raw_settings *drawn, const tcon_glass *glass, uint32_t room, uint64_t *seed);

#endif
