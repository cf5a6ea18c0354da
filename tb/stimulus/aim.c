#include "stimulus/aim.h"

uint32_t aim_large(corner *at, uint32_t least, uint32_t bits)
{
    uint32_t top_bit = random_between(at->seed, least, bits - 1), top = 1U << top_bit;
    switch (upto(at, 4)) {
    case 0:
        return top + upto(at, top - 1);
    case 1:
        return 2 * top - 1;
    case 2:
        return 2 * top - 1 - upto(at, (1U << upto(at, top_bit)) - 1);
    default:
        return top + upto(at, top > 4 ? 3 : 0);
    }
}

uint32_t aim_almost(corner *at, uint32_t most)
{
    uint32_t top_bit = 31 - (uint32_t)__builtin_clz(most | 1);
    uint32_t drawn = aim_large(at, top_bit, top_bit + 1);
    return drawn <= most ? drawn : most - upto(at, most / 4);
}

uint32_t aim_span(corner *at, uint32_t least, uint32_t usual, uint32_t bits)
{
    uint32_t count = at->is_deep ? aim_large(at, usual, bits) : aim_large(at, least, usual);
    return count >> 17 ? count & 0x21FFF : count;
}

void aim_set_picture(corner *at, uint32_t pixels, uint32_t lines)
{
    uint32_t rows = lines * at->glass->zones < 4096 ? lines * at->glass->zones : 4096;
    uint32_t width = GET(STORE, COLUMNS) ? rows : pixels, height = GET(STORE, COLUMNS) ? pixels : rows;
    SET(STORE, LAST_LINE, lines - 1);
    SET(SIZE, LAST_X, width - 1);
    SET(SIZE, LAST_Y, height - 1);
    SET(VIDEO_H, START, 1 + upto(at, 1));
    SET(VIDEO_H, TOTAL, GET(VIDEO_H, START) + width + 1);
    SET(VIDEO_V, START, 1 + upto(at, 1));
    SET(VIDEO_V, TOTAL, GET(VIDEO_V, START) + height + 1);
    at->drawn->strobe_period = 1;
}

void aim_shorten_times(corner *at)
{
    SET(ROW, TIME, upto(at, 40));
    SET(BLACK_TIME, CYCLES, upto(at, 3));
    SET(WAIT_TIME, CYCLES, upto(at, 3));
    SET(SETTLE_TIME, CYCLES, upto(at, 3));
    SET(LIGHT_TIME, CYCLES, upto(at, 20));
    SET(POWER_TIME, CYCLES, upto(at, 3));
}

void aim_show_quickly(corner *at, uint32_t pixels, uint32_t lines)
{
    SET(STORE, STREAM, 0);
    SET(STORE, HOST, 1);
    SET(SCAN, LAST_LINE, 0);
    SET(SCAN, LAST_PASS, 0);
    aim_set_picture(at, pixels, lines);
    aim_shorten_times(at);
    SET(POWER_TIME, CYCLES, 24 + upto(at, 7));
    at->habits.shows_picture = true;
    at->habits.bus_odds = 1;
}
