#include "stimulus/raw_settings.h"

#define SET(reg, field, value) RAW_SET(drawn, reg, field, value)

/* Mostly up to `usual`; now and then of any magnitude up to `bits`. */
static uint32_t mostly_small(uint64_t *seed, uint32_t usual, uint32_t bits)
{
    uint32_t most = one_in(seed, 60) ? (1U << random_between(seed, 1, bits)) - 1 : usual;
    return random_between(seed, 0, most);
}

static void draw_picture(raw_settings *drawn, const tcon_glass *glass, uint64_t *seed)
{
    SET(STORE, STREAM, one_in(seed, 3));
    SET(STORE, HOST, one_in(seed, 5));
    SET(STORE, COLUMNS, one_in(seed, 4));
    SET(SCAN, QUAD, one_in(seed, 5));
    SET(SCAN, FOLDED, one_in(seed, 4) != (glass->gate_folded != 0));
    if (one_in(seed, 2)) {
        SET(SCAN, LAST_LINE, glass->gate_lines - 1);
        SET(SCAN, LAST_PASS, glass->gate_stride - 1);
    } else if (!one_in(seed, 3)) {
        SET(SCAN, LAST_LINE, random_between(seed, 0, 2));
        SET(SCAN, LAST_PASS, random_between(seed, 0, 2));
    }
    uint32_t fitting = glass->rows / glass->zones;
    uint32_t lines = fitting <= 32 && one_in(seed, 3) ? fitting : 1 + mostly_small(seed, 9, 12);
    uint32_t across = one_in(seed, 8) ? mostly_small(seed, 40, 12) : mostly_small(seed, 11, 12);
    uint32_t along = one_in(seed, 6) ? mostly_small(seed, 24, 12) : lines * glass->zones - 1;
    bool columns = RAW_FIELD(drawn, STORE, COLUMNS);
    SET(STORE, LAST_LINE, lines - 1);
    SET(SIZE, LAST_X, columns ? along : across);
    SET(SIZE, LAST_Y, columns ? across : along);
}

static void draw_video(raw_settings *drawn, uint64_t *seed)
{
    uint32_t hstart = 1 + mostly_small(seed, 4, 12);
    uint32_t vstart = 1 + mostly_small(seed, 2, 8);
    uint32_t htotal = hstart + RAW_FIELD(drawn, SIZE, LAST_X) + 1 + mostly_small(seed, 3, 12);
    SET(VIDEO_H, START, hstart);
    SET(VIDEO_H, TOTAL, htotal);
    SET(VIDEO_V, START, vstart);
    SET(VIDEO_V, TOTAL, vstart + RAW_FIELD(drawn, SIZE, LAST_Y) + 1 + mostly_small(seed, 4, 8));
    bool paced = RAW_FIELD(drawn, STORE, STREAM) && !one_in(seed, 4);
    drawn->strobe_period = random_between(seed, 1, 3) + (paced ? 48 / htotal : 0);
    SET(VIDEO, STALL, drawn->strobe_period - 1 + mostly_small(seed, 40, 16));
}

static void draw_times(raw_settings *drawn, uint64_t *seed)
{
    SET(ROW, TIME, mostly_small(seed, 60, 20));
    SET(ROW, GAP, one_in(seed, 8) ? mostly_small(seed, 20, 8) : mostly_small(seed, 4, 8));
    SET(MUX, PHASE, mostly_small(seed, 12, 20));
    SET(BLACK_TIME, CYCLES, mostly_small(seed, one_in(seed, 2) ? 3 : 40, 24));
    SET(SETTLE_TIME, CYCLES, mostly_small(seed, one_in(seed, 2) ? 3 : 40, 24));
    SET(LIGHT_TIME, CYCLES, mostly_small(seed, one_in(seed, 3) ? 3 : 600, 24));
    SET(POWER_TIME, CYCLES, mostly_small(seed, one_in(seed, 2) ? 3 : 40, 24));
    uint32_t longest_wait = RAW_FIELD(drawn, STORE, STREAM) && !one_in(seed, 4) ? 1200 : 4;
    SET(WAIT_TIME, CYCLES, mostly_small(seed, longest_wait, 24));
    SET(BLOCK_TIME, CYCLES, mostly_small(seed, one_in(seed, 2) ? 24 : 300, 24));
}

static void draw_schemes(raw_settings *drawn, const tcon_glass *glass, uint64_t *seed)
{
    SET(CONTROL, ENABLE, !one_in(seed, 10));
    SET(CONTROL, TIMEOUT, mostly_small(seed, 4, 8));
    SET(INVERSION, LINES, mostly_small(seed, 4, 12));
    SET(SCANNING, LAST_STEP, mostly_small(seed, one_in(seed, 4) ? 15 : 2, 4));
    uint32_t units = glass->led_blocks * (RAW_FIELD(drawn, SCANNING, LAST_STEP) + 1);
    SET(SCANNING, ON, mostly_small(seed, units / 2, 10));
    SET(SCANNING, OFF, mostly_small(seed, units + 2, 10));
    SET(PATTERN, BAR, mostly_small(seed, 3, 9));
    SET(COMPENSATION, STEP, random_between(seed, 0, (1U << random_between(seed, 17, 24)) - 1));
    if (!one_in(seed, 4))
        SET(PATTERN, SELECT, TCON_PATTERN_SELECT_OFF);
    if (one_in(seed, 4))
        SET(COLOR, MODE, TCON_COLOR_MODE_RGB);
    if (one_in(seed, 2))
        SET(COLOR, GAIN, random_between(seed, 900, 1600));
    if (one_in(seed, 4))
        SET(DUTY, RED, one_in(seed, 2) ? 0 : 255);
    bool gentle = !one_in(seed, 3); /* large factors saturate, which hides the pixel */
    for (uint32_t i = 0; gentle && i < TCON_FACTOR_COUNT; i++)
        drawn->registers[TCON_REG_FACTOR / 4 + i] = random_between(seed, 800 + 20 * i, 900 + 20 * i);
}

uint32_t raw_near(uint32_t value, uint64_t *seed)
{
    uint32_t low_bits = (1U << random_between(seed, 0, 32 - (uint32_t)__builtin_clz(value | 1))) - 1;
    return one_in(seed, 4) ? (value ^ (low_bits + 1) / 2) | low_bits / 2
                           : value ^ random_between(seed, 0, low_bits);
}

void raw_settings_scramble(raw_settings *settings, uint64_t *seed)
{
    for (size_t i = 0; i < TCON_REGISTER_WORDS; i++)
        settings->registers[i] = (uint32_t)random_next(seed);
}

raw_settings raw_settings_draw(const tcon_glass *glass, uint64_t *seed)
{
    raw_settings drawn;
    raw_settings_scramble(&drawn, seed);
    draw_picture(&drawn, glass, seed);
    draw_video(&drawn, seed);
    draw_times(&drawn, seed);
    draw_schemes(&drawn, glass, seed);
    return drawn;
}
