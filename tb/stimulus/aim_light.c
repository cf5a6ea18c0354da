/* Aims for the backlight and its colour sums. */
#include "stimulus/aim.h"

static void scanning_light(corner *at)
{
    uint32_t steps = 1 + upto(at, 15), units = at->glass->led_blocks * steps;
    aim_show_quickly(at, 2, 2 + upto(at, 20));
    SET(COLOR, MODE, upto(at, 1) ? TCON_COLOR_MODE_RGB : TCON_COLOR_MODE_SEQUENTIAL);
    SET(BACKLIGHT, MODE, TCON_BACKLIGHT_MODE_SCANNING);
    SET(SCANNING, LAST_STEP, steps - 1);
    SET(SCANNING, ON, one_in(at->seed, 6) ? aim_large(at, 5, 10) : upto(at, units / 2));
    SET(SCANNING, OFF, one_in(at->seed, 3) ? aim_large(at, 5, 10) : GET(SCANNING, ON) + upto(at, units));
    if (one_in(at->seed, 8))
        SET(SCANNING, OFF, 1023);
    uint32_t block_time = (GET(STORE, LAST_LINE) + 1) * LEAST_ROW / at->glass->led_blocks;
    SET(BLOCK_TIME, CYCLES, one_in(at->seed, 4) ? aim_large(at, 4, 24) : block_time);
    at->habits.cycles = 1500;
}

/* A unit in every cycle, so that each block passes all its ages. */
static void quick_ages(corner *at)
{
    uint32_t units = 16 * at->glass->led_blocks;
    scanning_light(at);
    SET(STORE, LAST_LINE, units / LEAST_ROW + upto(at, 1));
    SET(SCAN, QUAD, 0);
    SET(ROW, TIME, 0);
    SET(SCANNING, LAST_STEP, 15);
    SET(SCANNING, ON, one_in(at->seed, 3) ? upto(at, 1) : upto(at, units));
    SET(SCANNING, OFF, one_in(at->seed, 3) ? aim_large(at, 4, 10) : GET(SCANNING, ON) + upto(at, units));
    SET(BLOCK_TIME, CYCLES, 16 + upto(at, 1));
    at->habits.cycles = 4 * units + 100;
}

void aim_slow_light(corner *at, uint32_t cycles)
{
    uint32_t steps = one_in(at->seed, 2) ? 16 : 1 + upto(at, 15);
    SET(COLOR, MODE, TCON_COLOR_MODE_RGB);
    SET(BACKLIGHT, MODE, TCON_BACKLIGHT_MODE_SCANNING);
    SET(SCANNING, LAST_STEP, steps - 1);
    SET(BLOCK_TIME, CYCLES, aim_almost(at, cycles * steps));
    SET(SCANNING, ON, upto(at, 1));
    SET(SCANNING, OFF, GET(SCANNING, ON) + 1);
}

/* The first subframe's pulse comes after a row. */
static void slow_scanning_light(corner *at)
{
    uint32_t unit = aim_span(at, 0, 8, 16), row_time = unit / 16 + LEAST_ROW;
    aim_show_quickly(at, 2, 41);
    SET(ROW, TIME, row_time);
    aim_slow_light(at, unit);
    at->habits.cycles = (1 + upto(at, 1)) * unit + 2 * row_time;
    aim_probe_video(at);
}

/* This colour's duty is a whole number, so the least error in a sum can round it down. */
static void large_sums(corner *at)
{
    uint32_t total = aim_span(at, 0, at->is_deep ? 12 : 9, 17), lines = 1 + total / 256,
             pixels = total / lines;
    uint32_t primary = upto(at, 2), share = one_in(at->seed, 2) ? 254 - upto(at, 30) : 1 + upto(at, 253);
    uint32_t other_byte = (uint32_t[]){0, 2, 1}[primary];
    aim_show_quickly(at, pixels, lines);
    SET(SCAN, QUAD, !at->is_deep && one_in(at->seed, 3));
    SET(COLOR, MODE, TCON_COLOR_MODE_MULTIPRIMARY);
    SET(COLOR, PRIMARIES, 1U << primary);
    SET(PATTERN, SELECT,
        at->is_deep || one_in(at->seed, 2) ? TCON_PATTERN_SELECT_SOLID : TCON_PATTERN_SELECT_OFF);
    SET(PATTERN_COLOR, RGB, share * 0x010101 ^ 0xFFU << 8 * other_byte);
    if (one_in(at->seed, 2)) /* so that only one of the other two is the least */
        SET(PATTERN_COLOR, RGB, GET(PATTERN_COLOR, RGB) + (1U << 8 * ((other_byte + 1 + upto(at, 1)) % 3)));
    SET(LIGHT_TIME, CYCLES, 255);
    at->habits.cycles = 2 * ((lines << GET(SCAN, QUAD)) + 1) * (pixels + LEAST_ROW) + 600;
    if (GET(PATTERN, SELECT) == TCON_PATTERN_SELECT_SOLID)
        aim_probe_video(at);
}

/* Every primary gets its turn. In a short epoch the RAM's data differs from one subframe to the next. */
static void all_primaries(corner *at)
{
    uint32_t total = aim_span(at, 0, 8, 15), lines = 1 + total / 256, pixels = total / lines;
    aim_show_quickly(at, pixels, lines);
    SET(SCAN, QUAD, 0);
    SET(COLOR, MODE, TCON_COLOR_MODE_MULTIPRIMARY);
    SET(COLOR, PRIMARIES, 7);
    SET(PATTERN, SELECT, at->is_deep ? TCON_PATTERN_SELECT_SOLID : TCON_PATTERN_SELECT_OFF);
    SET(PATTERN_COLOR, RGB, GET(PATTERN_COLOR, RGB) | 0x808080U >> 8 * upto(at, 1));
    SET(LIGHT_TIME, CYCLES, 255);
    at->habits.cycles = 4 * ((lines + 1) * (pixels + LEAST_ROW) + 270);
    if (at->is_deep)
        aim_probe_video(at);
}

const aim light_aims[] = {
    {scanning_light, {8, 0}}, {quick_ages, {8, 0}},    {slow_scanning_light, {3, 3}},
    {large_sums, {6, 8}},     {all_primaries, {4, 8}}, {0},
};
