#include "grade/machine.h"

#include <stdlib.h>

#include "support/memory.h"
#include "support/random.h"

enum { SET_BITS = 64 };

struct machine {
    circuit design;
    lanes *values;

    /* Gates to evaluate, a bit each, and a bit for each word of those that is not 0. */
    uint64_t *due, *due_words;
    uint32_t due_groups;

    /* What the last settling changed, in the order of the nodes. */
    difference *changes, *changes_end;

    /* Flip-flops that the coming clock edge may change. */
    uint32_t *moving, moving_count;
};

machine *machine_new(const circuit *design)
{
    machine *sim = allocate(1, sizeof *sim);
    sim->design = *design;
    sim->values = allocate(design->nodes, sizeof *sim->values);
    sim->due_groups = design->nodes / (SET_BITS * SET_BITS) + 1;
    sim->due = allocate(sim->due_groups * SET_BITS, sizeof *sim->due);
    sim->due_words = allocate(sim->due_groups, sizeof *sim->due_words);
    sim->changes_end = sim->changes = allocate(design->nodes, sizeof *sim->changes);
    sim->moving = allocate(design->graph.flops + 1, sizeof *sim->moving);
    machine_settle(sim, true);
    return sim;
}

void machine_free(machine *sim)
{
    free(sim->values);
    free(sim->due);
    free(sim->due_words);
    free(sim->changes);
    free(sim->moving);
    free(sim);
}

static inline lanes value_of(const lanes *values, literal which)
{
    return values[which / 2] ^ -(lanes)(which % 2);
}

static inline lanes evaluate(const lanes *values, gate each)
{
    lanes low = value_of(values, each.low);
    return low ^ (value_of(values, each.select) & (value_of(values, each.high) ^ low));
}

static inline void flip(machine *sim, uint32_t node, lanes bits)
{
    const circuit *design = &sim->design;
    sim->values[node] ^= bits;
    const uint32_t *end = design->readers + design->first_reader[node + 1];
    for (const uint32_t *reader = design->readers + design->first_reader[node]; reader < end; reader++) {
        uint32_t word = *reader / SET_BITS;
        sim->due[word] |= UINT64_C(1) << *reader % SET_BITS;
        sim->due_words[word / SET_BITS] |= UINT64_C(1) << word % SET_BITS;
    }
}

static inline void assign(machine *sim, uint32_t node, lanes value)
{
    if (value != sim->values[node])
        flip(sim, node, value ^ sim->values[node]);
}

static void follow_changes(machine *sim)
{
    difference *change = sim->changes;
    for (uint32_t group = 0; group < sim->due_groups; group++) {
        for (; sim->due_words[group]; sim->due_words[group] &= sim->due_words[group] - 1) {
            uint32_t word = group * SET_BITS + (uint32_t)__builtin_ctzll(sim->due_words[group]);
            while (sim->due[word]) {
                uint32_t node = word * SET_BITS + (uint32_t)__builtin_ctzll(sim->due[word]);
                sim->due[word] &= sim->due[word] - 1;
                lanes bits = sim->values[node] ^ evaluate(sim->values, sim->design.gates[node]);
                if (bits) {
                    flip(sim, node, bits);
                    *change++ = (difference){node, bits};
                }
            }
        }
    }
    sim->changes_end = change;
}

/* The first of the changes that are to next values and outputs. */
static const difference *changed_sinks(const machine *sim)
{
    const difference *change = sim->changes_end;
    while (change > sim->changes && change[-1].index >= sim->design.first_next)
        change--;
    return change;
}

static void move_all(machine *sim)
{
    for (sim->moving_count = 0; sim->moving_count < sim->design.graph.flops; sim->moving_count++)
        sim->moving[sim->moving_count] = sim->moving_count;
}

static void sweep(machine *sim)
{
    lanes *values = sim->values;
    const gate *gates = sim->design.gates;
    for (uint32_t node = sim->design.first_gate, end = sim->design.nodes; node < end; node++)
        values[node] = evaluate(values, gates[node]);
    for (uint32_t word = 0; word < sim->due_groups * SET_BITS; word++)
        sim->due[word] = sim->due_words[word / SET_BITS] = 0;
    move_all(sim);
}

void machine_power_up(machine *sim, lanes which, uint64_t *seed)
{
    for (uint32_t node = sim->design.first_flop; node < sim->design.first_gate; node++)
        assign(sim, node, (sim->values[node] & ~which) | (random_next(seed) & which));
    move_all(sim);
}

void machine_drive(machine *sim, uint32_t input, lanes value)
{
    assign(sim, FIRST_INPUT + input, value);
}

void machine_settle(machine *sim, bool is_busy)
{
    const circuit *design = &sim->design;
    if (is_busy) {
        sweep(sim);
        return;
    }
    follow_changes(sim);
    if (sim->moving_count == design->graph.flops)
        return;
    for (const difference *change = changed_sinks(sim); change < sim->changes_end; change++)
        if (change->index < design->first_output)
            sim->moving[sim->moving_count++] = change->index - design->first_next;
}

const lanes *machine_outputs(const machine *sim)
{
    return sim->values + sim->design.first_output;
}

void machine_clock(machine *sim)
{
    for (uint32_t i = 0; i < sim->moving_count; i++)
        assign(sim, sim->design.first_flop + sim->moving[i],
               sim->values[sim->design.first_next + sim->moving[i]]);
    sim->moving_count = 0;
}

/* Keeps the flip-flops that will differ, and returns the lanes in which an output does. */
static lanes take_sinks(const machine *sim, faulty_state *fault)
{
    const difference *change = changed_sinks(sim);
    uint32_t most = (uint32_t)(sim->changes_end - change);
    if (most > fault->capacity) {
        fault->capacity = 2 * most;
        fault->flops = reallocate(fault->flops, fault->capacity, sizeof *fault->flops);
    }
    lanes seen = 0;
    for (fault->count = 0; change < sim->changes_end; change++) {
        uint32_t flop = change->index - sim->design.first_next;
        if (flop < sim->design.graph.flops) {
            fault->flops[fault->count++] = (difference){flop, change->bits};
            fault->disturbed[flop] = true;
        } else {
            seen |= change->bits;
        }
    }
    return seen;
}

/* The faulty values are made in place of the sound ones, and then undone. */
lanes machine_follow(machine *sim, faulty_state *fault, lanes watched, lanes fresh)
{
    uint32_t first_flop = sim->design.first_flop;
    flip(sim, FIRST_INPUT + fault->input, watched);
    for (uint32_t i = 0; i < fault->count; i++) {
        fault->flops[i].bits &= watched & ~fresh;
        flip(sim, first_flop + fault->flops[i].index, fault->flops[i].bits);
    }
    follow_changes(sim);

    sim->values[FIRST_INPUT + fault->input] = 0;
    for (uint32_t i = 0; i < fault->count; i++)
        sim->values[first_flop + fault->flops[i].index] ^= fault->flops[i].bits;
    for (const difference *change = sim->changes; change < sim->changes_end; change++)
        sim->values[change->index] ^= change->bits;
    fault->work += (uint64_t)(sim->changes_end - sim->changes);
    return take_sinks(sim, fault);
}

faulty_state faulty_state_new(const circuit *design, uint32_t input)
{
    return (faulty_state){.input = input, .disturbed = allocate(design->graph.flops + 1, sizeof(bool))};
}

void faulty_state_free(faulty_state *fault)
{
    free(fault->flops);
    free(fault->disturbed);
}
