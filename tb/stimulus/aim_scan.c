/* Aims for the registers, the sequencer, the scan and the pixel lanes. */
#include "stimulus/aim.h"
#include "support/memory.h"

static void as_drawn(corner *at)
{
    at->habits.cycles = 3000;
    at->habits.keeps_settings = false;
}

static void busy_lanes(corner *at)
{
    uint32_t lines = 1 + upto(at, 7);
    aim_show_quickly(at, 20 + upto(at, 60), lines);
    SET(PATTERN, SELECT, TCON_PATTERN_SELECT_OFF);
    SET(COMPENSATION, STEP, aim_large(at, 16, 23));
    SET(COLOR, GAIN, one_in(at->seed, 2) ? upto(at, 4095) : GET(COLOR, GAIN));
    at->habits.cycles = 1000;
}

static void many_factors(corner *at)
{
    aim_show_quickly(at, 18, 40);
    SET(PATTERN, SELECT, TCON_PATTERN_SELECT_OFF);
    SET(COMPENSATION, STEP, aim_large(at, 18, 21));
    SET(COMPENSATION, LAST, 15 - upto(at, 2));
    for (uint32_t i = 0; i < TCON_FACTOR_COUNT; i++)
        at->drawn->registers[TCON_REG_FACTOR / 4 + i] = upto(at, 4095);
    at->habits.cycles = 1200;
}

static void any_registers(corner *at)
{
    raw_settings_scramble(at->drawn, at->seed);
    at->habits.reads_all = true;
    at->habits.restarted_cycles = 200;
    at->habits.cycles = 400;
}

/* A counter that loses the top bit of its limit ends early, so the long time need not be waited out. */
static void one_large_field(corner *at)
{
    uint32_t lines = 1 + upto(at, 2);
    aim_set_picture(at, 1 + upto(at, 7), lines);
    aim_shorten_times(at);
    SET(STORE, HOST, 0);
    SET(VIDEO, STALL, upto(at, 1));
    at->habits.fault_odds = 32;
    for (;;) {
        uint32_t word = random_between(at->seed, TCON_REG_CONTROL / 4, TCON_REG_COMPENSATION / 4);
        const tcon_register *chosen = &tcon_registers[word];
        uint32_t bit = upto(at, 31);
        for (uint32_t i = 0; i < chosen->field_count; i++) {
            const tcon_field *field = &chosen->fields[i];
            if (field->width >= 8 && bit >= field->shift + 3 && bit < field->shift + field->width) {
                at->habits.odd_word = word;
                at->habits.odd_bit = 1U << bit;
                at->habits.cycles = 600;
                return;
            }
        }
    }
}

static void long_time(corner *at)
{
    static const uint32_t times[] = {TCON_REG_ROW,         TCON_REG_BLACK_TIME, TCON_REG_WAIT_TIME,
                                     TCON_REG_SETTLE_TIME, TCON_REG_LIGHT_TIME, TCON_REG_POWER_TIME};
    aim_show_quickly(at, 2, 1);
    SET(BACKLIGHT, MODE, TCON_BACKLIGHT_MODE_FLASH);
    uint32_t *word = &at->drawn->registers[times[upto(at, COUNT_OF(times) - 1)] / 4];
    SET(COLOR, MODE, TCON_COLOR_MODE_RGB);
    uint32_t time = at->is_deep ? aim_span(at, 0, 9, 18) : 1U << random_between(at->seed, 5, 23);
    *word |= time;
    at->habits.cycles = 120 + (at->is_deep ? time : 0);
    aim_probe_video(at);
}

static void long_mux_phase(corner *at)
{
    aim_show_quickly(at, 2, 2);
    SET(COLOR, MODE, TCON_COLOR_MODE_RGB);
    SET(MUX, ENABLE, 1);
    SET(MUX, PHASE, aim_large(at, 2, 20));
    SET(ROW, GAP, one_in(at->seed, 2) ? aim_large(at, 1, 8) : 2);
    SET(ROW, TIME, 4 * GET(ROW, GAP) + 40 + (one_in(at->seed, 4) ? 600 : 0));
    if (at->is_deep) {
        SET(MUX, PHASE, aim_span(at, 0, 9, 16));
        SET(ROW, TIME, GET(MUX, PHASE) + 1000);
    }
    at->habits.cycles = 2 * GET(ROW, TIME) + 60;
    aim_probe_video(at);
}

static void wide_rows(corner *at)
{
    uint32_t pixels = aim_span(at, 6, 10, 12) + 1;
    aim_show_quickly(at, pixels, 1);
    SET(SCAN, QUAD, 0);
    SET(COLOR, MODE, TCON_COLOR_MODE_RGB);
    SET(PATTERN, SELECT, one_in(at->seed, 2) ? TCON_PATTERN_SELECT_OFF : upto(at, 5));
    SET(PATTERN, BAR, aim_large(at, 2, 9));
    SET(ROW, TIME, raw_near(pixels + at->glass->ram_latency + 14, at->seed));
    at->habits.cycles = (at->is_deep ? 5 : 3) * pixels + 200;
}

static void tall_scan(corner *at)
{
    uint32_t lines = aim_span(at, 4, 7, 12) + 1;
    aim_show_quickly(at, 2, lines);
    SET(ROW, TIME, LEAST_ROW + upto(at, 1));
    SET(SCAN, LAST_LINE, upto(at, 7));
    SET(SCAN, LAST_PASS, upto(at, 7));
    SET(INVERSION, LINES, one_in(at->seed, 2) ? aim_large(at, 1, 12) : lines - upto(at, lines / 4));
    SET(COMPENSATION, STEP, aim_large(at, 8, 20));
    at->habits.cycles = ((lines << GET(SCAN, QUAD)) + 64) * GET(ROW, TIME);
    if (one_in(at->seed, 2))
        aim_slow_light(at, lines * LEAST_ROW / 2);
}

const aim scan_aims[] = {
    {as_drawn, {6, 0}},         {busy_lanes, {8, 0}},
    {many_factors, {6, 0}},     {any_registers, {2, 0}},
    {one_large_field, {24, 0}}, {long_time, {14, 8}},
    {long_mux_phase, {6, 2}},   {wide_rows, {4, 3}},
    {tall_scan, {3, 6}},        {0},
};
