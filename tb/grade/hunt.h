/* Plays tests on a circuit, side by side, and finds the first that catch each fault. The sound circuit
 * must give every test's golden outputs, or the hunt fails. */
#ifndef GRADE_HUNT_H
#define GRADE_HUNT_H

#include "grade/machine.h"
#include "vectors/source.h"

enum { MOST_CATCHES = 64 };

typedef struct {
    size_t test;
    uint64_t cycle;
} sighting;

typedef struct {
    const char *name;
    faulty_state state;
    lanes watched; /* that still follow it through their present test */
    lanes exposed; /* in which an output has differed during that test */
    sighting *catches;
    uint32_t catch_count;
} fault;

typedef struct {
    fault *items;
    size_t count;
} fault_list;

typedef struct {
    uint64_t cycles; /* played, which end when no fault is left */
    size_t failed;   /* with STATUS_FAILED: the test that the sound circuit failed */
} hunt_outcome;

/* Every test begins with a cycle of reset, whose outputs are not compared. */
typedef struct {
    const tcon_glass *glass;
    size_t count;
    vector_source *(*open)(void *context, size_t test, error *err);
    void *context;

    /* Each test runs from this many random states, and catches a fault only if it does so from them all.
     * The lanes that are left take other tests. */
    uint32_t power_ups;

    /* A fault is dropped once this many tests have caught it. */
    uint32_t catches;

    /* Unless this is 0, a fault sits out the tests that begin while it has cost more than this many gates
     * a cycle. The costly ones are mostly untestable: they keep changing data that nothing reads. */
    uint32_t effort;
} test_set;

/* The faults of the circuit, none of them caught. */
fault_list faults_of(const circuit *design);
void faults_free(fault_list *faults);

bool hunt(const circuit *design, const test_set *tests, fault_list *faults, hunt_outcome *outcome,
          error *err);

#endif
