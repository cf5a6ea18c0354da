#include "grade/bursts.h"

#include <stdlib.h>

#include "support/memory.h"
#include "support/random.h"
#include "vectors/tvec.h"

enum { MOST_DRAWS_IN_VAIN = 100000 };

static raw_piece one_epoch(const tcon_layout *layout, uint64_t seed, raw_style style)
{
    raw_stimulus *raw = raw_new(layout, seed, style);
    raw_piece piece = {seed, raw_epoch_left(raw), style};
    raw_free(raw);
    return piece;
}

json_t *bursts_draw(const tcon_layout *layout, burst_order order, error *err)
{
    json_t *drawn = json_array();
    for (uint32_t in_vain = 0; json_array_size(drawn) < order.count; in_vain++) {
        if (in_vain == MOST_DRAWS_IN_VAIN) {
            error_set(err, STATUS_BAD_INPUT, "no burst has from %ju to %ju cycles",
                      (uintmax_t)order.least_cycles, (uintmax_t)order.most_cycles);
            json_decref(drawn);
            return NULL;
        }
        uint64_t noise = random_next(&order.seed);
        raw_piece piece = one_epoch(layout, noise >> 2, noise % 4 ? RAW_CORNERS : RAW_DEEP);
        if (piece.cycles < order.least_cycles || piece.cycles > order.most_cycles)
            continue;
        json_array_append_new(drawn, json_pack("[i, I, I]", (int)piece.style, (json_int_t)piece.seed,
                                               (json_int_t)piece.cycles));
        in_vain = 0;
    }
    return drawn;
}

static bool read_piece(json_t *item, raw_piece *piece)
{
    int style;
    json_int_t seed, cycles;
    if (json_unpack(item, "[i, I, I!]", &style, &seed, &cycles) != 0)
        return false;
    *piece = (raw_piece){(uint64_t)seed, (uint64_t)cycles, style == RAW_DEEP ? RAW_DEEP : RAW_CORNERS};
    return cycles > 0 && (int)piece->style == style;
}

bool bursts_read(burst_list *bursts, const tcon_layout *layout, const char *path, error *err)
{
    json_t *items = json_load_file(path, 0, NULL);
    size_t count = json_array_size(items);
    *bursts = (burst_list){layout->glass, allocate(count + 1, sizeof *bursts->pieces), 0};
    while (bursts->count < count &&
           read_piece(json_array_get(items, bursts->count), &bursts->pieces[bursts->count]))
        bursts->count++;
    json_decref(items);
    return (count > 0 && bursts->count == count) || bad_input(err, "%s is not a list of bursts", path);
}

void bursts_free(burst_list *bursts)
{
    free(bursts->pieces);
    *bursts = (burst_list){0};
}

vector_source *burst_open(void *context, size_t index, error *err)
{
    (void)err;
    const burst_list *bursts = context;
    return raw_open_pieces(&bursts->glass, &bursts->pieces[index], 1);
}

bool bursts_join(const burst_list *bursts, const char *path, error *err)
{
    uint64_t cycles;
    vector_source *source = raw_open_pieces(&bursts->glass, bursts->pieces, bursts->count);
    source->name = "production";
    bool ok = tvec_write(source, path, &cycles, err);
    source->close(source);
    return ok;
}
