#include "stimulus/raw_video.h"

static void disturb(raw_video *video, uint64_t *seed)
{
    uint32_t step = random_between(seed, 1, 3);
    switch (random_between(seed, 0, 5)) {
    case 0:
        video->h += step;
        break;
    case 1:
        video->h -= video->h >= step ? step : 0;
        break;
    case 2:
        video->v += step;
        break;
    case 3:
        video->v -= video->v >= step ? step : 0;
        break;
    case 4:
        video->mute_left = random_between(seed, 1, 1U << (4 * step));
        break;
    default:
        video->strobe_wait = random_between(seed, 1, 1U << (4 * step));
    }
}

static void show(raw_sample *sample, const raw_settings *settings, bool de, bool hsync, bool vsync)
{
    if (RAW_FIELD(settings, VIDEO, HV)) {
        sample->hsync = hsync == RAW_FIELD(settings, VIDEO, HSYNC_HIGH);
        sample->vsync = vsync == RAW_FIELD(settings, VIDEO, VSYNC_HIGH);
    } else {
        sample->de = de;
    }
}

static void follow_raster(raw_video *video, const raw_settings *settings, bool is_live, raw_sample *sample)
{
    uint32_t h_start = RAW_FIELD(settings, VIDEO_H, START);
    bool is_active = video->h - h_start <= RAW_FIELD(settings, SIZE, LAST_X) &&
                     video->v - RAW_FIELD(settings, VIDEO_V, START) <= RAW_FIELD(settings, SIZE, LAST_Y);
    show(sample, settings, is_live && is_active, is_live && 2 * video->h < h_start, is_live && video->v == 0);
    if (++video->h >= RAW_FIELD(settings, VIDEO_H, TOTAL)) {
        video->h = 0;
        video->v = video->v + 1 < RAW_FIELD(settings, VIDEO_V, TOTAL) ? video->v + 1 : 0;
    }
}

static void follow_strokes(raw_video *video, const raw_settings *settings, const raw_stroke *strokes,
                           raw_sample *sample)
{
    sample->strobe = video->stroke < RAW_STROKES && strokes[video->stroke].lines > 0;
    if (!sample->strobe)
        return;
    raw_stroke stroke = strokes[video->stroke];
    show(sample, settings, stroke.is_active, video->h == 0, stroke.begins_frame && video->v == 0);
    video->h = (video->h + 1) % stroke.samples;
    video->v = (video->v + (video->h == 0)) % stroke.lines;
    video->stroke += video->h == 0 && video->v == 0;
}

raw_sample raw_video_next(raw_video *video, const raw_settings *settings, const raw_habits *habits,
                          uint32_t cycles_left, uint64_t *seed)
{
    uint64_t noise = random_next(seed);
    raw_sample sample = {true, noise >> 32 & 1, noise >> 33 & 1, noise >> 34 & 1, noise & 0xFFFFFF};
    bool is_setting_up = habits->cycles - cycles_left < RAW_SET_UP_CYCLES;
    if (habits->strokes[0].lines > 0) {
        sample = (raw_sample){.strobe = true}; /* at rest, for the sake of repeats and slow simulators */
        if (is_setting_up)
            show(&sample, settings, true, false, false);
        else
            follow_strokes(video, settings, habits->strokes, &sample);
        return sample;
    }
    if (is_setting_up && habits->waits_for_set_up) {
        video->h = RAW_FIELD(settings, VIDEO_H, TOTAL) - 1;
        video->v = RAW_FIELD(settings, VIDEO_V, TOTAL) - 1;
    }
    sample.strobe = video->strobe_wait == 0;
    video->strobe_wait = (sample.strobe ? settings->strobe_period : video->strobe_wait) - 1;
    if (sample.strobe) {
        follow_raster(video, settings, video->mute_left == 0 && cycles_left >= habits->silent_cycles,
                      &sample);
        video->mute_left -= video->mute_left > 0;
        if (one_in(seed, habits->fault_odds))
            disturb(video, seed);
    }
    return sample;
}
