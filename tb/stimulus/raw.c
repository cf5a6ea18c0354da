#include "stimulus/raw.h"

#include <stdlib.h>

#include "stimulus/raw_video.h"
#include "support/memory.h"

enum { QUEUE_LENGTH = 4 * TCON_REGISTER_WORDS, SETUP_TRANSFERS = 9 };
enum {
    VIDEO_ERRORS = TCON_STATUS_SHORT_LINE_MASK | TCON_STATUS_LONG_LINE_MASK | TCON_STATUS_SHORT_FRAME_MASK |
                   TCON_STATUS_LONG_FRAME_MASK
};

typedef struct {
    uint32_t address, value;
    bool write;
} transfer;

struct raw_stimulus {
    tcon_layout layout;
    uint64_t seed;
    raw_style style;
    raw_settings settings;
    raw_habits habits;
    uint32_t deep_left, flipped_word, flipped_bit;
    uint32_t epoch_left, reset_left;

    transfer queue[QUEUE_LENGTH], current;
    uint32_t queued, taken;
    bool in_setup;

    uint32_t position; /* written to the window last */
    raw_video video;
};

static void queue_write(raw_stimulus *raw, uint32_t address, uint32_t value)
{
    if (raw->queued < QUEUE_LENGTH)
        raw->queue[raw->queued++] = (transfer){address, value, true};
}

/* Takes new values for about one in `odds` of the staged registers, and applies them. */
static void restage(raw_stimulus *raw, uint32_t odds)
{
    raw_settings drawn = raw_settings_draw(&raw->layout.glass, &raw->seed);
    if (odds == 1)
        raw->settings = drawn;
    raw->queued = raw->taken = 0;
    for (uint32_t i = 0; i < TCON_REGISTER_WORDS; i++) {
        if (!tcon_registers[i].name || tcon_registers[i].access != TCON_STAGED || !one_in(&raw->seed, odds))
            continue;
        raw->settings.registers[i] = drawn.registers[i];
        queue_write(raw, 4 * i, drawn.registers[i]);
    }
    queue_write(raw, TCON_REG_COMMAND, TCON_COMMAND_APPLY_MASK);
}

static void queue_reads(raw_stimulus *raw)
{
    for (uint32_t i = 0; i < TCON_REGISTER_WORDS; i++)
        if (tcon_registers[i].name)
            raw->queue[raw->queued++] = (transfer){4 * i, 0, false};
}

/* Each staged register from `first` on, with the bits of `inverted` inverted. */
static void queue_settings(raw_stimulus *raw, uint32_t first, uint32_t inverted)
{
    for (uint32_t i = first / 4; i < TCON_REGISTER_WORDS; i++) {
        uint32_t value = raw->settings.registers[i] | (i == raw->habits.odd_word ? raw->habits.odd_bit : 0);
        if (tcon_registers[i].name && tcon_registers[i].access == TCON_STAGED)
            queue_write(raw, 4 * i, value ^ inverted);
    }
}

/* Commits whatever the RAM holds, and opens the window again. */
static void queue_picture(raw_stimulus *raw)
{
    queue_write(raw, TCON_REG_COMMAND, TCON_COMMAND_OPEN_MASK);
    queue_write(raw, TCON_REG_COMMAND, TCON_COMMAND_COMMIT_MASK);
    queue_write(raw, TCON_REG_COMMAND, TCON_COMMAND_OPEN_MASK);
}

static void queue_reset(raw_stimulus *raw)
{
    raw->reset_left = 1;
    raw->queued = raw->taken = 0;
    if (raw->habits.reads_all)
        queue_reads(raw);
}

static void begin_corner(raw_stimulus *raw)
{
    raw->habits = raw_corner_draw(&raw->settings, &raw->layout.glass, raw->deep_left, &raw->seed);
    raw->deep_left -= raw->habits.cycles < raw->deep_left ? raw->habits.cycles + 1 : raw->deep_left;
    raw->epoch_left = raw->habits.cycles;
    raw->flipped_bit = 0;
    queue_reset(raw);
    queue_settings(raw, TCON_REG_CONTROL, 0);
    queue_write(raw, TCON_REG_COMMAND, TCON_COMMAND_APPLY_MASK);
    if (raw->habits.reads_all)
        queue_reads(raw);
    for (int i = 0; i < SETUP_TRANSFERS; i++)
        raw->queue[raw->queued++] = (transfer){TCON_REG_STATE, 0, false};
    if (raw->habits.shows_picture)
        queue_picture(raw);
    if (raw->habits.strokes[0].lines > 0)
        queue_write(raw, TCON_REG_IRQ_ENABLE, VIDEO_ERRORS);
    if (raw->habits.scribbles)
        queue_settings(raw, TCON_REG_CONTROL, UINT32_MAX);
}

/* The registers that would flush keep their reset values. */
static void restart(raw_stimulus *raw)
{
    queue_reset(raw);
    queue_write(raw, TCON_REG_CONTROL, raw->settings.registers[TCON_REG_CONTROL / 4]);
    queue_settings(raw, TCON_REG_SCAN, 0);
    queue_write(raw, TCON_REG_COMMAND, TCON_COMMAND_APPLY_MASK);
}

/* Changes one bit of a setting that flushes the store, or changes it back. An open window shows the flush. */
static void flip_a_bit(raw_stimulus *raw)
{
    static const uint32_t flushing[] = {TCON_REG_VIDEO, TCON_REG_VIDEO_H, TCON_REG_VIDEO_V,
                                        TCON_REG_SIZE,  TCON_REG_STORE,   TCON_REG_SCAN};
    if (raw->flipped_bit) {
        raw->flipped_bit = 0;
    } else {
        raw->flipped_word = flushing[random_between(&raw->seed, 0, COUNT_OF(flushing) - 1)] / 4;
        while (!(raw->flipped_bit & tcon_registers[raw->flipped_word].mask))
            raw->flipped_bit = 1U << random_between(&raw->seed, 0, 31);
    }
    raw->queued = raw->taken = 0;
    queue_write(raw, TCON_REG_COMMAND, TCON_COMMAND_OPEN_MASK);
    queue_write(raw, 4 * raw->flipped_word, raw->settings.registers[raw->flipped_word] ^ raw->flipped_bit);
    queue_write(raw, TCON_REG_COMMAND, TCON_COMMAND_APPLY_MASK);
}

static void begin_epoch(raw_stimulus *raw, bool reset)
{
    static const uint32_t pixel_masks[] = {0xFFFFFF, 0xFFFFFF, 0xFFFFFF, 0x3F3F3F,
                                           0x0000FF, 0xFFFF00, 0x010101};
    uint64_t *seed = &raw->seed;
    raw->reset_left = reset ? random_between(seed, 1, 3) : 0;
    raw->epoch_left = random_between(seed, 500, 16000);
    raw->habits.bus_odds = 1U << random_between(seed, 0, 6);
    raw->habits.fault_odds = 1U << random_between(seed, 6, 16);
    raw->habits.pixel_mask = pixel_masks[random_between(seed, 0, COUNT_OF(pixel_masks) - 1)];
    raw->video = (raw_video){0};
    if (raw->style != RAW_PLAIN)
        begin_corner(raw);
    else
        restage(raw, 1);
}

static uint32_t coordinate(uint64_t *seed, uint32_t last, uint32_t previous)
{
    switch (random_between(seed, 0, 3)) {
    case 0:
        return raw_near(last, seed);
    case 1:
        return raw_near(previous, seed);
    default:
        return random_between(seed, 0, last + 1);
    }
}

static uint32_t next_position(raw_stimulus *raw, uint32_t noise)
{
    uint64_t *seed = &raw->seed;
    uint32_t x =
        coordinate(seed, RAW_FIELD(&raw->settings, SIZE, LAST_X), TCON_GET(WINDOW_FIRST_X, raw->position));
    uint32_t y =
        coordinate(seed, RAW_FIELD(&raw->settings, SIZE, LAST_Y), TCON_GET(WINDOW_FIRST_Y, raw->position));
    raw->position = TCON_PUT(WINDOW_FIRST_X, x) | TCON_PUT(WINDOW_FIRST_Y, y);
    return one_in(seed, 16) ? noise : raw->position;
}

static transfer window_transfer(raw_stimulus *raw, uint32_t noise)
{
    switch (random_between(&raw->seed, 0, raw->style == RAW_PLAIN ? 19 : 7)) {
    case 0:
        return (transfer){TCON_REG_COMMAND, noise & ~TCON_COMMAND_APPLY_MASK, true};
    case 1:
        return (transfer){TCON_REG_WINDOW_FIRST, next_position(raw, noise), true};
    case 2:
        return (transfer){TCON_REG_WINDOW_LAST, next_position(raw, noise), true};
    default:
        return (transfer){TCON_REG_WINDOW_PIXEL, noise, true};
    }
}

static transfer random_transfer(raw_stimulus *raw)
{
    static const uint32_t live[] = {TCON_REG_STATE, TCON_REG_STATUS, TCON_REG_FRAME_CRC};
    uint64_t *seed = &raw->seed;
    uint32_t noise = (uint32_t)random_next(seed);
    if (one_in(seed, RAW_FIELD(&raw->settings, STORE, HOST) ? 2 : 100))
        return window_transfer(raw, noise);
    switch (random_between(seed, 0, 11)) {
    case 0:
        return (transfer){TCON_REG_STATUS, noise, true};
    case 1:
        return (transfer){one_in(seed, 8) ? TCON_REG_IRQ_ENABLE : TCON_REG_STATUS, 1U << noise % 8, true};
    case 2:
        return (transfer){4 * random_between(seed, 0, TCON_REGISTER_WORDS), noise, false};
    case 3: { /* one address bit away from a register, or a read-only one */
        uint32_t address = 4 * random_between(seed, 0, TCON_REGISTER_WORDS - 1);
        bool is_refused =
            !tcon_registers[address / 4].name || tcon_registers[address / 4].access == TCON_READ_ONLY;
        if (!is_refused)
            address |= 1U << (random_between(seed, 8, 13) % 12);
        return (transfer){address, noise, one_in(seed, 2)};
    }
    default:
        return (transfer){live[noise % COUNT_OF(live)], noise, false};
    }
}

static void drive_bus(raw_stimulus *raw, uint32_t *vector)
{
    uint64_t *seed = &raw->seed;
    bool is_scripted = raw->taken < raw->queued;
    bool select = true;
    bool enable = raw->in_setup;
    raw->in_setup = !enable && (is_scripted || one_in(seed, raw->habits.bus_odds));
    if (raw->in_setup)
        raw->current = is_scripted ? raw->queue[raw->taken++] : random_transfer(raw);
    else if (!enable)
        select = false;
    if (!is_scripted && !raw->in_setup && one_in(seed, 200)) { /* against the protocol */
        select = one_in(seed, 2);
        enable = select || one_in(seed, 2);
    }
    tcon_set(&raw->layout, vector, TCON_PIN_PSEL, select);
    tcon_set(&raw->layout, vector, TCON_PIN_PENABLE, enable);
    tcon_set(&raw->layout, vector, TCON_PIN_PWRITE, raw->current.write);
    tcon_set(&raw->layout, vector, TCON_PIN_PADDR, raw->current.address);
    tcon_set(&raw->layout, vector, TCON_PIN_PWDATA, raw->current.value);
}

static void drive_video(raw_stimulus *raw, uint32_t *vector)
{
    raw_sample sample =
        raw_video_next(&raw->video, &raw->settings, &raw->habits, raw->epoch_left, &raw->seed);
    tcon_set(&raw->layout, vector, TCON_PIN_VID_STB, sample.strobe);
    tcon_set(&raw->layout, vector, TCON_PIN_VID_DE, sample.de);
    tcon_set(&raw->layout, vector, TCON_PIN_VID_HSYNC, sample.hsync);
    tcon_set(&raw->layout, vector, TCON_PIN_VID_VSYNC, sample.vsync);
    tcon_set(&raw->layout, vector, TCON_PIN_VID_DATA, sample.data);
}

raw_stimulus *raw_new(const tcon_layout *layout, uint64_t seed, raw_style style)
{
    raw_stimulus *raw = allocate(1, sizeof *raw);
    raw->layout = *layout;
    raw->seed = seed;
    raw->style = style;
    raw->deep_left = style == RAW_DEEP ? RAW_DEEP_CYCLES : 0;
    begin_epoch(raw, true);
    return raw;
}

uint32_t raw_epoch_left(const raw_stimulus *raw)
{
    return raw->epoch_left;
}

void raw_inputs(raw_stimulus *raw, uint32_t *vector)
{
    uint64_t *seed = &raw->seed;
    if (raw->epoch_left-- == 0)
        begin_epoch(raw, one_in(seed, 2)); /* only a reset ends a very long frame */
    else if (raw->epoch_left + 1 == raw->habits.restarted_cycles)
        restart(raw);
    else if (raw->taken == raw->queued && raw->habits.flips_bits && one_in(seed, 30))
        flip_a_bit(raw);
    else if (raw->taken == raw->queued && !raw->habits.keeps_settings && one_in(seed, 3000))
        restage(raw, one_in(seed, 2) ? 10 : 40);
    bool in_reset = raw->reset_left > 0;
    raw->reset_left -= in_reset;
    tcon_set(&raw->layout, vector, TCON_PIN_RST_N, !in_reset);
    drive_bus(raw, vector);
    if (in_reset)
        raw->taken = 0;
    drive_video(raw, vector);
    const tcon_pin *rdata = &raw->layout.pins[TCON_PIN_RAM_RDATA];
    for (uint32_t lane = 0; lane < rdata->words; lane++)
        vector[rdata->word + lane] = (uint32_t)random_next(seed) & raw->habits.pixel_mask;
}

void raw_free(raw_stimulus *raw)
{
    free(raw);
}
