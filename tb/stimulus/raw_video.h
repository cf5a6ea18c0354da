/* The video pins of raw stimulus: a raster that suits the settings, with faults, or an epoch's strokes. */
#ifndef STIMULUS_RAW_VIDEO_H
#define STIMULUS_RAW_VIDEO_H

#include "stimulus/raw_corners.h"

typedef struct {
    uint32_t h, v, strobe_wait, mute_left, stroke;
} raw_video;

/* Pins that the mode ignores carry noise. */
typedef struct {
    bool strobe, de, hsync, vsync;
    uint32_t data;
} raw_sample;

raw_sample raw_video_next(raw_video *video, const raw_settings *settings, const raw_habits *habits,
                          uint32_t cycles_left, uint64_t *seed);

#endif
