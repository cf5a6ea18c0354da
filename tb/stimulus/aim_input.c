/* Aims for the video receiver, the window and the store. */
#include "stimulus/aim.h"

enum { MOST_SIZE = 4096, MOST_COUNT = 65000, FULL_COUNT = 65535, SHORTEST_LINE = 2 };

static uint32_t saturated(uint32_t count)
{
    return count < FULL_COUNT ? count : FULL_COUNT;
}

/* One line passes its start, its last pixel and its total. The scan's rows are the picture's columns. */
static void send_a_line(corner *at, uint32_t start, uint32_t width, uint32_t porch)
{
    SET(STORE, COLUMNS, 1);
    SET(SIZE, LAST_Y, GET(SIZE, LAST_X));
    SET(SIZE, LAST_X, width - 1);
    SET(VIDEO_H, START, start);
    SET(VIDEO_H, TOTAL, saturated(start + width + porch));
    SET(VIDEO_V, START, 0);
    at->habits.strokes[0] = (raw_stroke){1, start + width + porch + 2, .begins_frame = true};
}

static uint32_t active_line(const corner *at)
{
    return GET(SIZE, LAST_X) + 2 + SHORTEST_LINE;
}

/* One frame passes its start, its last line and its total. Blank lines are as short as can be. */
static void send_a_frame(corner *at, uint32_t start, uint32_t height, uint32_t porch)
{
    SET(SIZE, LAST_Y, height - 1);
    SET(VIDEO_H, START, SHORTEST_LINE);
    SET(VIDEO_V, START, start);
    SET(VIDEO_V, TOTAL, saturated(start + height + porch));
    at->habits.strokes[0] = (raw_stroke){start, SHORTEST_LINE, .begins_frame = true};
    at->habits.strokes[1] = (raw_stroke){.lines = height, .samples = active_line(at)};
    at->habits.strokes[2] = (raw_stroke){.lines = porch + 1, .samples = SHORTEST_LINE};
}

static void sweep_a_line(corner *at, uint32_t samples)
{
    uint32_t total = aim_almost(at, samples);
    uint32_t width = 1 + (one_in(at->seed, 3) ? upto(at, 7) : upto(at, total / 2) % MOST_SIZE);
    uint32_t porch = 1 + upto(at, one_in(at->seed, 2) ? 3 : total / 4);
    send_a_line(at, total - width - porch, width, porch);
}

static void sweep_a_frame(corner *at, uint32_t samples)
{
    uint32_t line = active_line(at);
    uint32_t height = 1 + (one_in(at->seed, 3) ? 0 : upto(at, samples / 2 / line) % MOST_SIZE);
    uint32_t start = aim_almost(at, 1 + (samples - (height - 1) * line) / SHORTEST_LINE);
    send_a_frame(at, start, height, upto(at, one_in(at->seed, 2) ? 3 : start / 8));
}

/* The strobe stops after a frame's first pixel. */
static void stall_a_frame(corner *at, uint32_t samples)
{
    SET(VIDEO, HV, 0);
    SET(VIDEO, STALL, aim_almost(at, samples));
    SET(VIDEO_H, TOTAL, 1);
    at->habits.strokes[0] = (raw_stroke){.lines = 1, .samples = 2};
    at->habits.strokes[1] = (raw_stroke){1, 1, .is_active = true};
}

/* DE is low just long enough for a frame to begin, or just too briefly. */
static void blank_for_long(corner *at, uint32_t samples)
{
    SET(VIDEO, HV, 0);
    SET(VIDEO_H, TOTAL, aim_almost(at, samples));
    at->habits.strokes[0] = (raw_stroke){.lines = 1, .samples = GET(VIDEO_H, TOTAL) - upto(at, 1)};
    at->habits.strokes[1] = (raw_stroke){1, 2, .is_active = true};
}

static void prepare_for_strokes(corner *at)
{
    if (GET(STORE, COLUMNS))
        SET(SIZE, LAST_X, GET(SIZE, LAST_Y));
    SET(STORE, COLUMNS, 0);
    SET(STORE, HOST, 0);
    SET(VIDEO, HV, 1);
    SET(VIDEO_H, TOTAL, aim_large(at, 13, 16));
    SET(VIDEO_V, TOTAL, aim_large(at, 13, 16));
    at->habits.shows_picture = false;
    at->habits.bus_odds = RARELY;
    at->habits.pixel_mask = 0;
}

void aim_probe_video(corner *at)
{
    static void (*const probes[])(corner * at, uint32_t samples) = {
        sweep_a_line, sweep_a_line, sweep_a_frame, sweep_a_frame, stall_a_frame, blank_for_long};
    prepare_for_strokes(at);
    if (at->habits.cycles < LEAST_ROW)
        at->habits.cycles = LEAST_ROW;
    probes[upto(at, 5)](at, at->habits.cycles < MOST_COUNT ? at->habits.cycles : MOST_COUNT);
}

/* The count of samples or of lines runs to its end, within the picture or just after it. */
static void saturated_video(corner *at)
{
    uint32_t size = 1 + upto(at, 7), start = FULL_COUNT - upto(at, 2 * size), porch = 2 * size;
    bool is_frame = one_in(at->seed, 2);
    aim_show_quickly(at, 2, 1);
    prepare_for_strokes(at);
    (is_frame ? send_a_frame : send_a_line)(at, start, size, porch);
    at->habits.cycles = (is_frame ? SHORTEST_LINE : 1) * FULL_COUNT + 200;
}

static void probed_video(corner *at)
{
    aim_show_quickly(at, 2, 1 + upto(at, 7));
    at->habits.cycles = aim_span(at, 5, 10, 16);
    aim_probe_video(at);
}

/* The window reaches any address at once, and a scan upwards starts at the last line. */
static void far_addresses(corner *at)
{
    uint32_t last_line = GET(SCAN, LAST_LINE), last_pass = GET(SCAN, LAST_PASS);
    uint32_t lines = aim_large(at, 6, 12) + 1;
    aim_show_quickly(at, one_in(at->seed, 2) ? aim_large(at, 9, 12) + 1 : 1 + upto(at, 9), lines);
    SET(SCAN, LAST_LINE, one_in(at->seed, 4) ? last_line : upto(at, 7));
    SET(SCAN, LAST_PASS, one_in(at->seed, 4) ? last_pass : upto(at, 7));
    at->habits.cycles = 500;
}

static void flipped_bits(corner *at)
{
    raw_settings_scramble(at->drawn, at->seed);
    SET(STORE, STREAM, 0);
    SET(STORE, HOST, 1);
    SET(CONTROL, ENABLE, 0);
    at->habits.flips_bits = true;
    at->habits.bus_odds = 1;
    at->habits.cycles = 2000;
}

/* Many line buffers, with the input at the scan's pace or far ahead of it. */
static void tall_stream(corner *at)
{
    uint32_t lines = aim_span(at, 4, 7, 10) + 1;
    SET(STORE, STREAM, 1);
    SET(STORE, HOST, 0);
    SET(STORE, COLUMNS, 0);
    SET(SCAN, LAST_LINE, upto(at, 7));
    SET(SCAN, LAST_PASS, upto(at, 7));
    aim_set_picture(at, 1, lines);
    aim_shorten_times(at);
    SET(ROW, TIME, 0);
    SET(WAIT_TIME, CYCLES, 100000);
    if (one_in(at->seed, 3))
        SET(VIDEO_H, TOTAL, LEAST_ROW);
    at->habits.fault_odds = RARELY;
    at->habits.cycles = (lines + 32) * (GET(VIDEO_H, TOTAL) + LEAST_ROW);
}

static void lost_video(corner *at)
{
    SET(STORE, STREAM, 0);
    aim_show_quickly(at, 1, 1);
    SET(STORE, HOST, 0);
    SET(SCAN, QUAD, 0);
    SET(COLOR, MODE, TCON_COLOR_MODE_RGB);
    SET(BACKLIGHT, MODE, TCON_BACKLIGHT_MODE_SCANNING);
    SET(ROW, TIME, 0);
    SET(CONTROL, TIMEOUT, aim_span(at, 0, 6, 8));
    at->habits.fault_odds = RARELY;
    at->habits.cycles = at->habits.silent_cycles = (GET(CONTROL, TIMEOUT) + 3) * LEAST_ROW;
}

/* One dimension of the video is large, and the others tiny. */
static void large_video(corner *at)
{
    uint32_t kind = upto(at, 4);
    uint32_t size = aim_span(at, 4, 9, kind < 2 ? 12 : 16);
    size = size < MOST_COUNT ? size : MOST_COUNT;
    SET(STORE, HOST, 0);
    SET(STORE, COLUMNS, 0);
    aim_set_picture(at, 1, 1);
    aim_shorten_times(at);
    SET(VIDEO, HV, kind == 3 || kind == 4 || GET(VIDEO, HV));
    SET(SIZE, LAST_X, kind == 0 ? size : 0);
    SET(SIZE, LAST_Y, kind == 1 ? size : 0);
    SET(VIDEO_H, START, kind == 2 ? size : 1);
    SET(VIDEO_V, START, kind == 3 ? size : 1);
    SET(VIDEO_H, TOTAL, GET(VIDEO_H, START) + GET(SIZE, LAST_X) + 1 + (kind == 4 ? size : 0));
    SET(VIDEO_V, TOTAL, GET(VIDEO_V, START) + GET(SIZE, LAST_Y) + 1);
    SET(STORE, LAST_LINE, GET(SIZE, LAST_Y));
    at->habits.fault_odds = RARELY;
    at->habits.waits_for_set_up = true;
    at->habits.cycles = GET(VIDEO_H, TOTAL) * GET(VIDEO_V, TOTAL) + 100;
}

static void small_video(corner *at)
{
    uint32_t lines = 1 + upto(at, 3);
    SET(STORE, HOST, 0);
    aim_set_picture(at, 1 + upto(at, 5), lines);
    aim_shorten_times(at);
    at->habits.fault_odds = 8U << upto(at, 5);
    at->habits.cycles = 1500;
}

/* The flush of a first apply hides a reset that misses some of the store. */
static void restart_without_flush(corner *at)
{
    if (one_in(at->seed, 3)) {
        aim_show_quickly(at, 1 + upto(at, 2), 1);
    } else {
        SET(STORE, HOST, 0);
        aim_set_picture(at, 1 + upto(at, 1), 1);
        aim_shorten_times(at);
    }
    at->habits.restarted_cycles = 250;
    at->habits.silent_cycles = one_in(at->seed, 4) ? 0 : at->habits.restarted_cycles;
    at->habits.cycles = at->habits.restarted_cycles + upto(at, 100);
}

const aim input_aims[] = {
    {probed_video, {10, 2}},         {saturated_video, {0, 4}},
    {far_addresses, {16, 0}},        {flipped_bits, {3, 0}},
    {tall_stream, {3, 2}},           {lost_video, {2, 2}},
    {large_video, {5, 6}},           {small_video, {6, 0}},
    {restart_without_flush, {6, 0}}, {0},
};
