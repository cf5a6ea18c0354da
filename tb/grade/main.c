/* The fault simulator behind `make patterns` and `make mutate`. It answers in JSON. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "grade/bursts.h"
#include "grade/hunt.h"
#include "support/markup.h"
#include "support/memory.h"
#include "vectors/tvec.h"

static const char USAGE[] = "usage:\n"
                            "       grade glass FILE.tvec\n"
                            "       grade play CIRCUIT.aig POWER_UPS FILE.tvec...\n"
                            "       grade draw COUNT SEED LEAST_CYCLES MOST_CYCLES [PARAMETER=N]...\n"
                            "       grade try CIRCUIT.aig CATCHES EFFORT BURSTS.json [PARAMETER=N]...\n"
                            "       grade join BURSTS.json OUT.tvec [PARAMETER=N]...";

enum { MOST_BURSTS = 1000000 };

static bool read_number(const char *text, uint64_t least, uint64_t most, uint64_t *value, error *err)
{
    char *end;
    *value = strtoull(text, &end, 10);
    return (isdigit((unsigned char)*text) && !*end && *value >= least && *value <= most) ||
           bad_input(err, "'%s' is not a number from %ju to %ju", text, (uintmax_t)least, (uintmax_t)most);
}

static bool read_parameter(const char *text, tcon_glass *glass, error *err)
{
    for (const tcon_parameter *each = tcon_parameters; each < tcon_parameters + TCON_PARAMETER_COUNT;
         each++) {
        size_t length = strlen(each->name);
        uint64_t value;
        if (strncmp(text, each->name, length) != 0 || text[length] != '=')
            continue;
        if (!read_number(text + length + 1, each->least, each->most, &value, err))
            return false;
        tcon_glass_set(glass, each, (uint32_t)value);
        return true;
    }
    return bad_input(err, "'%s' sets no parameter", text);
}

static bool read_layout(char **words, tcon_layout *layout, error *err)
{
    tcon_glass glass = tcon_glass_default(1);
    for (; *words; words++)
        if (!read_parameter(*words, &glass, err))
            return false;
    glass.rows = 8 * glass.zones; /* the chip does not know it */
    return tcon_layout_init(layout, &glass) || bad_input(err, "%s is illegal", tcon_glass_illegal(&glass));
}

typedef struct {
    char **paths;
    tcon_glass glass;
} vector_files;

static vector_source *open_file(void *context, size_t index, error *err)
{
    const vector_files *files = context;
    vector_source *source = tvec_open(files->paths[index], err);
    if (!source || memcmp(&source->layout.glass, &files->glass, sizeof files->glass) == 0)
        return source;
    error_set(err, STATUS_BAD_INPUT, "%s and %s are for different glasses", files->paths[0],
              files->paths[index]);
    source->close(source);
    return NULL;
}

static json_t *describe(const circuit *design, const fault *each)
{
    json_t *catches = json_array(), *flops = json_array();
    for (const sighting *seen = each->catches; seen < each->catches + each->catch_count; seen++)
        json_array_append_new(catches, json_pack("[I, I]", (json_int_t)seen->test, (json_int_t)seen->cycle));
    for (uint32_t i = 0; each->catch_count == 0 && i < design->graph.flops; i++)
        if (each->state.disturbed[i])
            json_array_append_new(flops, json_integer(i));
    return json_pack("{s:o, s:o}", "catches", catches, "disturbed", flops);
}

static json_t *grade(const char *circuit_path, const test_set *tests, hunt_outcome *outcome, error *err)
{
    circuit design;
    json_t *answer = NULL;
    if (circuit_read(&design, circuit_path, err)) {
        fault_list faults = faults_of(&design);
        if (hunt(&design, tests, &faults, outcome, err)) {
            json_t *verdicts = json_object();
            for (size_t i = 0; i < faults.count; i++)
                json_object_set_new(verdicts, faults.items[i].name, describe(&design, &faults.items[i]));
            answer = json_pack("{s:I, s:o}", "cycles", (json_int_t)outcome->cycles, "faults", verdicts);
        }
        faults_free(&faults);
    }
    circuit_free(&design);
    return answer;
}

static json_t *play(char **words, error *err)
{
    uint64_t power_ups;
    if (!read_number(words[1], 1, LANE_COUNT, &power_ups, err))
        return NULL;
    vector_source *first = tvec_open(words[2], err);
    if (!first)
        return NULL;
    vector_files files = {words + 2, first->layout.glass};
    first->close(first);

    test_set tests = {&files.glass, 0, open_file, &files, (uint32_t)power_ups, .catches = 1};
    while (files.paths[tests.count])
        tests.count++;
    hunt_outcome outcome = {0};
    json_t *answer = grade(words[0], &tests, &outcome, err);
    if (!answer && err->status == STATUS_FAILED)
        error_prefix(err, "%s", files.paths[outcome.failed]);
    return answer;
}

/* So that `tcon check` can show the failure on the RTL, or clear it. */
static void save_failure(const burst_list *bursts, size_t index, const char *list_path, error *err)
{
    error unsaved;
    char *path = format_text("%s.failed.tvec", list_path);
    if (bursts_join(&(burst_list){bursts->glass, &bursts->pieces[index], 1}, path, &unsaved))
        error_prefix(err, "%s", path);
    free(path);
}

static json_t *try_bursts(char **words, error *err)
{
    uint64_t catches, effort;
    tcon_layout layout;
    burst_list bursts = {0};
    json_t *answer = NULL;
    if (read_number(words[1], 1, MOST_CATCHES, &catches, err) &&
        read_number(words[2], 0, UINT32_MAX, &effort, err) && read_layout(words + 4, &layout, err) &&
        bursts_read(&bursts, &layout, words[3], err)) {
        test_set tests = {&bursts.glass,     bursts.count,    burst_open, &bursts, 1,
                          (uint32_t)catches, (uint32_t)effort};
        hunt_outcome outcome = {0};
        answer = grade(words[0], &tests, &outcome, err);
        if (!answer && err->status == STATUS_FAILED)
            save_failure(&bursts, outcome.failed, words[3], err);
    }
    bursts_free(&bursts);
    return answer;
}

static json_t *draw(char **words, error *err)
{
    burst_order order;
    tcon_layout layout;
    bool ok = read_number(words[0], 1, MOST_BURSTS, &order.count, err) &&
              read_number(words[1], 0, UINT64_MAX, &order.seed, err) &&
              read_number(words[2], 0, UINT64_MAX, &order.least_cycles, err) &&
              read_number(words[3], 0, UINT64_MAX, &order.most_cycles, err) &&
              read_layout(words + 4, &layout, err);
    return ok ? bursts_draw(&layout, order, err) : NULL;
}

static json_t *join(char **words, error *err)
{
    tcon_layout layout;
    burst_list bursts = {0};
    bool ok = read_layout(words + 2, &layout, err) && bursts_read(&bursts, &layout, words[0], err) &&
              bursts_join(&bursts, words[1], err);
    bursts_free(&bursts);
    return ok ? json_object() : NULL;
}

static json_t *describe_glass(char **words, error *err)
{
    vector_source *source = tvec_open(words[0], err);
    if (!source)
        return NULL;
    json_t *parameters = json_object();
    for (const tcon_parameter *each = tcon_parameters; each < tcon_parameters + TCON_PARAMETER_COUNT; each++)
        json_object_set_new(parameters, each->name,
                            json_integer(tcon_glass_get(&source->layout.glass, each)));
    source->close(source);
    return parameters;
}

static json_t *answer_to(int argc, char **argv, error *err)
{
    static const struct {
        const char *name;
        int least_words;
        json_t *(*answer)(char **words, error *err);
    } verbs[] = {
        {"glass", 1, describe_glass}, {"play", 3, play}, {"draw", 4, draw},
        {"try", 4, try_bursts},       {"join", 2, join},
    };
    for (size_t i = 0; i < COUNT_OF(verbs); i++)
        if (argc >= 2 + verbs[i].least_words && strcmp(argv[1], verbs[i].name) == 0)
            return verbs[i].answer(argv + 2, err);
    error_set(err, STATUS_BAD_INPUT, "%s", USAGE);
    return NULL;
}

int main(int argc, char **argv)
{
    error err = {0};
    json_t *answer = answer_to(argc, argv, &err);
    if (!answer) {
        fprintf(stderr, "grade: %s\n", err.message);
        return (int)err.status;
    }
    print_json(answer);
    return fflush(stdout) == 0 ? STATUS_PASS : STATUS_TOOL;
}
