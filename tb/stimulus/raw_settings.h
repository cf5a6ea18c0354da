/* Random register values, and the video that roughly suits them. */
#ifndef STIMULUS_RAW_SETTINGS_H
#define STIMULUS_RAW_SETTINGS_H

#include <stdbool.h>

#include "support/random.h"
#include "tcon/glass.h"
#include "tcon/regs.h"

typedef struct {
    uint32_t registers[TCON_REGISTER_WORDS];
    uint32_t strobe_period; /* cycles */
} raw_settings;

#define RAW_FIELD(settings, reg, field) TCON_GET(reg##_##field, (settings)->registers[TCON_REG_##reg / 4])

#define RAW_SET(settings, reg, field, value)                                                                 \
    raw_set_bits(&(settings)->registers[TCON_REG_##reg / 4], TCON_##reg##_##field##_MASK,                    \
                 TCON_PUT(reg##_##field, value))

static inline void raw_set_bits(uint32_t *word, uint32_t mask, uint32_t bits)
{
    *word = (*word & ~mask) | bits;
}

static inline bool one_in(uint64_t *seed, uint32_t chances)
{
    return random_between(seed, 1, chances) == 1;
}

/* The same top bits as `value`, down to a random one: what takes a comparison through all its stages. */
uint32_t raw_near(uint32_t value, uint64_t *seed);

raw_settings raw_settings_draw(const tcon_glass *glass, uint64_t *seed);

/* Any value in every register. */
void raw_settings_scramble(raw_settings *settings, uint64_t *seed);

#endif
