/* Simulates 64 copies of a circuit, one in each bit lane, and any number of faulty ones beside each. Only
 * the sound circuit is evaluated in full: a faulty one costs just the gates at which it differs. */
#ifndef GRADE_MACHINE_H
#define GRADE_MACHINE_H

#include "grade/circuit.h"

typedef uint64_t lanes;
enum { LANE_COUNT = 64 };

typedef struct {
    uint32_t index;
    lanes bits;
} difference;

/* A fault is an input that is 0 in the sound circuit, and 1 in the faulty one. */
typedef struct {
    uint32_t input;
    difference *flops; /* that differ from the sound circuit's */
    uint32_t count, capacity;
    bool *disturbed; /* by flip-flop: it has differed at some time */
    uint64_t work;   /* gates that have differed, added up over the cycles */
} faulty_state;

typedef struct machine machine;

machine *machine_new(const circuit *design);
void machine_free(machine *sim);

/* A cycle is: power up any lanes, drive the inputs, settle, look at outputs and faults, clock. */
void machine_power_up(machine *sim, lanes which, uint64_t *seed);
void machine_drive(machine *sim, uint32_t input, lanes value);

/* `is_busy` is a hint that much has changed, so that a sweep of all gates is quicker than following it. */
void machine_settle(machine *sim, bool is_busy);
const lanes *machine_outputs(const machine *sim);

/* Takes the faulty circuit through this cycle in the lanes `watched`. In the lanes `fresh` it starts from
 * the sound circuit's state. Returns the lanes in which an output differs. */
lanes machine_follow(machine *sim, faulty_state *fault, lanes watched, lanes fresh);
void machine_clock(machine *sim);

faulty_state faulty_state_new(const circuit *design, uint32_t input);
void faulty_state_free(faulty_state *fault);

#endif
