#include "grade/hunt.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "grade/ports.h"
#include "support/memory.h"
#include "support/terminal.h"

/* With more tests than this under way, most gates change in some lane. */
enum { FEW_TESTS = 6 };

/* The lanes that play one test. */
typedef struct {
    lanes own;
    vector_source *source; /* NULL while idle */
    size_t test;
    uint64_t cycle;
    tcon_block block;
    tcon_cursor cursor;
    uint32_t shown[TCON_MAX_WORDS];
} track;

typedef struct {
    const circuit *design;
    const test_set *tests;
    tcon_layout layout;
    port_bits ports;
    machine *sim;
    uint64_t seed, steps;
    hunt_outcome outcome;
    size_t next_test;

    track tracks[LANE_COUNT];
    uint32_t track_count, playing;
    lanes active, fresh;
    lanes pins[TCON_MAX_WORDS * WORD_BITS];

    fault **loose;
    size_t loose_count;
} hunting;

fault_list faults_of(const circuit *design)
{
    const aiger *graph = &design->graph;
    fault_list faults = {allocate(graph->inputs + 1, sizeof *faults.items), 0};
    for (uint32_t i = 0; i < graph->inputs; i++)
        if (is_fault_name(graph->input_names[i]))
            faults.items[faults.count++] = (fault){.name = graph->input_names[i],
                                                   .state = faulty_state_new(design, i),
                                                   .catches = allocate(MOST_CATCHES, sizeof(sighting))};
    return faults;
}

void faults_free(fault_list *faults)
{
    for (size_t i = 0; i < faults->count; i++) {
        faulty_state_free(&faults->items[i].state);
        free(faults->items[i].catches);
    }
    free(faults->items);
    *faults = (fault_list){0};
}

static void end_test(hunting *run, track *lane)
{
    if (!lane->source)
        return;
    tcon_block_free(&lane->block);
    lane->source->close(lane->source);
    lane->source = NULL;
    run->active &= ~lane->own;
    run->playing--;
    run->outcome.cycles += lane->cycle;
}

static bool begin_test(hunting *run, track *lane, error *err)
{
    lane->test = run->next_test++;
    lane->source = run->tests->open(run->tests->context, lane->test, err);
    if (!lane->source)
        return false;
    if (!tcon_block_init(&lane->block, &lane->source->layout))
        out_of_memory();
    lane->cursor = (tcon_cursor){0};
    lane->cycle = 0;
    run->active |= lane->own;
    run->fresh |= lane->own;
    run->playing++;
    progress_show("grading", lane->test, run->tests->count);
    return true;
}

static void show_vector(hunting *run, track *lane, const uint32_t *vector)
{
    for (uint32_t word = 0; word < run->layout.sections[TCON_OUT].end; word++) {
        for (uint32_t changed = vector[word] ^ lane->shown[word]; changed; changed &= changed - 1)
            run->pins[WORD_BITS * word + (uint32_t)__builtin_ctz(changed)] ^= lane->own;
        lane->shown[word] = vector[word];
    }
}

/* Puts the track's next vector on the pins, from the next test if this one has ended. */
static bool advance(hunting *run, track *lane, error *err)
{
    while (lane->source || run->next_test < run->tests->count) {
        if (!lane->source && !begin_test(run, lane, err))
            return false;
        if (lane->cycle == lane->block.first_cycle + lane->block.cycles) {
            if (!lane->source->next(lane->source, &lane->block, err))
                return false;
            tcon_cursor_enter(&lane->cursor, &lane->block);
        }
        if (lane->block.cycles > 0) {
            uint32_t offset = (uint32_t)(lane->cycle++ - lane->block.first_cycle);
            show_vector(run, lane, tcon_cursor_seek(&lane->cursor, offset));
            break;
        }
        end_test(run, lane);
    }
    return true;
}

static const track *first_track(const hunting *run, lanes among)
{
    return &run->tracks[(uint32_t)__builtin_ctzll(among) / run->tests->power_ups];
}

static bool check_outputs(hunting *run, error *err)
{
    const aiger *graph = &run->design->graph;
    const lanes *outputs = machine_outputs(run->sim);
    for (uint32_t i = 0; i < graph->outputs; i++) {
        lanes wrong = (outputs[i] ^ run->pins[run->ports.outputs[i]]) & run->active & ~run->fresh;
        if (!wrong)
            continue;
        const track *lane = first_track(run, wrong);
        run->outcome.failed = lane->test;
        return failure(err, STATUS_FAILED, "with no fault, %s is wrong in cycle %" PRIu64,
                       graph->output_names[i], lane->cycle - 1);
    }
    return true;
}

static void follow(const hunting *run, fault *each)
{
    bool sits_out = run->tests->effort && each->state.work > run->tests->effort * run->steps;
    each->exposed &= ~run->fresh;
    each->watched = (sits_out ? each->watched & ~run->fresh : each->watched | run->fresh) & run->active;
    if (!each->watched)
        return;
    lanes seen = machine_follow(run->sim, &each->state, each->watched, run->fresh) & ~run->fresh;
    each->exposed |= seen;
    each->watched &= ~seen;
    while (seen && each->catch_count < run->tests->catches) {
        const track *lane = first_track(run, seen);
        if ((each->exposed & lane->own) == lane->own)
            each->catches[each->catch_count++] = (sighting){lane->test, lane->cycle - 1};
        seen &= ~lane->own;
    }
}

static bool play_cycle(hunting *run, error *err)
{
    run->fresh = 0;
    for (uint32_t i = 0; i < run->track_count; i++)
        if (!advance(run, &run->tracks[i], err))
            return false;
    if (run->fresh)
        machine_power_up(run->sim, run->fresh, &run->seed);
    for (uint32_t i = 0; i < run->design->graph.inputs; i++)
        if (run->ports.inputs[i] != NO_BIT) /* idle lanes rest in reset */
            machine_drive(run->sim, i, run->pins[run->ports.inputs[i]] & run->active);
    machine_settle(run->sim, run->playing > FEW_TESTS);
    if (!check_outputs(run, err))
        return false;

    size_t left = 0;
    for (size_t i = 0; i < run->loose_count; i++) {
        follow(run, run->loose[i]);
        if (run->loose[i]->catch_count < run->tests->catches)
            run->loose[left++] = run->loose[i];
    }
    run->loose_count = left;
    machine_clock(run->sim);
    run->steps++;
    return true;
}

bool hunt(const circuit *design, const test_set *tests, fault_list *faults, hunt_outcome *outcome, error *err)
{
    hunting *run = allocate(1, sizeof *run);
    run->design = design;
    run->tests = tests;
    run->sim = machine_new(design);
    run->track_count = LANE_COUNT / tests->power_ups;
    for (uint32_t i = 0; i < run->track_count; i++)
        run->tracks[i].own = UINT64_MAX >> (LANE_COUNT - tests->power_ups) << i * tests->power_ups;
    run->loose = allocate(faults->count + 1, sizeof(fault *));
    for (; run->loose_count < faults->count; run->loose_count++)
        run->loose[run->loose_count] = &faults->items[run->loose_count];

    bool ok = (tcon_layout_init(&run->layout, tests->glass) || bad_input(err, "the glass is illegal")) &&
              ports_join(&run->ports, design, &run->layout, err);
    while (ok && run->loose_count > 0 && (run->active || run->next_test < tests->count))
        ok = play_cycle(run, err);

    progress_clear();
    for (uint32_t i = 0; i < run->track_count; i++)
        end_test(run, &run->tracks[i]);
    *outcome = run->outcome;
    ports_free(&run->ports);
    machine_free(run->sim);
    free(run->loose);
    free(run);
    return ok;
}
