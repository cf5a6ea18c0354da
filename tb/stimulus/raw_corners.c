#include "stimulus/raw_corners.h"

#include "stimulus/aim.h"
#include "support/memory.h"

enum { SPARE_CYCLES = 80 };

static const aim *draw_aim(bool is_deep, uint64_t *seed)
{
    const aim *lists[] = {input_aims, light_aims, scan_aims}, *chosen = scan_aims;
    uint32_t total = 0;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const aim *each = lists[i]; each->take; each++) {
            uint32_t weight = each->weights[is_deep];
            total += weight;
            if (weight > 0 && random_between(seed, 1, total) <= weight)
                chosen = each;
        }
    }
    return chosen;
}

static raw_habits draw_epoch(raw_settings *drawn, const tcon_glass *glass, bool is_deep, uint64_t *seed)
{
    static const uint32_t pixel_masks[] = {0xFFFFFF, 0xFFFFFF, 0x3F3F3F, 0x7F7F7F};
    *drawn = raw_settings_draw(glass, seed);
    corner at = {drawn, {.keeps_settings = true}, glass, seed, is_deep};
    at.habits.bus_odds = 1U << upto(&at, 3);
    at.habits.fault_odds = 1U << random_between(seed, 8, 16);
    at.habits.pixel_mask = pixel_masks[upto(&at, COUNT_OF(pixel_masks) - 1)];
    RAW_SET(drawn, CONTROL, ENABLE, 1);

    draw_aim(is_deep, seed)->take(&at);
    at.habits.scribbles = at.habits.keeps_settings && !at.habits.flips_bits && !one_in(seed, 3);
    at.habits.cycles += RAW_SET_UP_CYCLES + SPARE_CYCLES;
    return at.habits;
}

raw_habits raw_corner_draw(raw_settings *drawn, const tcon_glass *glass, uint32_t room, uint64_t *seed)
{
    for (int tries = 0; room > 0 && tries < 4; tries++) {
        raw_habits habits = draw_epoch(drawn, glass, true, seed);
        if (habits.cycles <= room)
            return habits;
    }
    return draw_epoch(drawn, glass, false, seed);
}
