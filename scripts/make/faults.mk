# make patterns  chooses, grades and exports a production set for the netlist; see docs/patterns.md
# make mutate    measures how many mutants of the RTL the regression catches; see docs/mutation.md
# Each takes its script's options in OPTIONS=. Their -short forms show that the flows work, on small cases.

FAULT_TOOLS := build/tcon build/grade
build/grade: $(patsubst %.c,build/release/%.o,$(wildcard tb/grade/*.c)) build/release/libtool.a build/release/libtcon.a
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(TOOL_LIBS) -o $@

.PHONY: patterns patterns-short mutate mutate-short
patterns: $(FAULT_TOOLS) synth
	python3 -B scripts/faults/patterns.py --synthesis $(SYNTH_DIR) $(OPTIONS)

patterns-short: $(FAULT_TOOLS) synth-short
	python3 -B scripts/faults/patterns.py --synthesis build/synth-short --out build/patterns-short \
		--candidates 60 --long-candidates 0 --faults 300 --fresh-faults 40 --depth 8000 --confirm 2 --goal 60

mutate: $(FAULT_TOOLS) | setup-synth setup-python
	python3 -B scripts/faults/mutate.py $(OPTIONS)

mutate-short: $(FAULT_TOOLS) $(VENV)/ready | setup-synth
	$(PYTHON) -m pytest tb/e2e/test_faults.py tb/e2e/test_pattern_choice.py
	python3 -B scripts/faults/mutate.py --out build/mutate-short --glass minimal --mutants 60 \
		--tests 200 --corner-tests 200 --proof-seconds 1 --confirm 2 --goal 80

test-e2e: build/grade
