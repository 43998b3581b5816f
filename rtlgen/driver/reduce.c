/* Builds the reduced tables word by word, with no copy of them in memory.
 *
 * Padded with zeros to 16 bits, the codes of a JPEG table rise with their length.
 * So 16 limits tell which code any bits begin with, and the partial tables of one
 * stage are those of a run of consecutive prefixes. */
#include "tilthuff_private.h"

enum { MAX_STEP = 15 };

static const uint8_t tuple[] = {TILTHUFF_TUPLE};

typedef struct {
  const uint8_t *table;
  uint32_t limit[CODE_BITS + 1]; /* where the codes longer than so many bits begin */
} code;

/* The table under one node of the code's tree. */
typedef struct {
  unsigned stage, depth, height;
  uint32_t bits; /* that lead to it, padded */
} partial;

/* The next free address for tables of each height. Unless aligned, all use the first. */
typedef struct {
  uint32_t next[CODE_BITS + 1];
} places;

typedef struct {
  const tilthuff_bus *bus;
  uint32_t address; /* in TABLE_ADDRESS */
  int refused;
} loader;

static uint32_t power(unsigned bits) { return UINT32_C(1) << bits; }

static void read_code(code *c, const uint8_t *table) {
  c->table = table;
  c->limit[0] = 0;
  for (unsigned length = 1; length <= CODE_BITS; length++) {
    c->limit[length] = c->limit[length - 1] + table[length] * power(CODE_BITS - length);
  }
}

/* The length of the code that assigned bits begin with. */
static unsigned length_of(const code *c, uint32_t bits) {
  unsigned length = 1;
  while (bits >= c->limit[length]) length++;
  return length;
}

static unsigned symbol_of(const code *c, uint32_t bits, unsigned length) {
  uint32_t index = (bits - c->limit[length - 1]) >> (CODE_BITS - length);
  while (--length > 0) index += c->table[length];
  return c->table[TABLE_HEAD + index];
}

/* A table below the root is no higher than its longest code needs. */
static partial partial_at(const code *c, unsigned stage, unsigned depth, uint32_t bits) {
  uint32_t end = bits + power(CODE_BITS - depth);
  unsigned height = length_of(c, (end < c->limit[CODE_BITS] ? end : c->limit[CODE_BITS]) - 1) - depth;
  return (partial){stage, depth, stage > 0 && height < tuple[stage] ? height : tuple[stage], bits};
}

/* Steps through the tables stage by stage, from left to right. Returns 0 after the last. */
static int next_partial(const code *c, partial *p) {
  unsigned stage = p->stage, depth = p->depth;
  uint32_t bits = p->bits + power(CODE_BITS - depth);
  if (bits >= c->limit[CODE_BITS]) {
    depth += tuple[stage++];
    bits = c->limit[depth];
  }
  if (bits >= c->limit[CODE_BITS]) return 0;
  *p = partial_at(c, stage, depth, bits);
  return 1;
}

static uint32_t place(places *room, const partial *p) {
  uint32_t *next = &room->next[TILTHUFF_ALIGNED ? p->height : 0];
  *next += power(p->height);
  return *next - power(p->height);
}

/* Puts the roots first and then the rest, from the largest down. Returns the words needed. */
static uint32_t plan(places *room, const uint8_t *const *slots, unsigned count) {
  places sizes = {{0}};
  for (unsigned slot = 0; slot < count; slot++) {
    code c;
    read_code(&c, slots[slot]);
    for (partial p = partial_at(&c, 0, 0, 0); next_partial(&c, &p);) place(&sizes, &p);
  }
  uint32_t words = (count * power(tuple[0]) + TILTHUFF_ALIGNMENT - 1) / TILTHUFF_ALIGNMENT * TILTHUFF_ALIGNMENT;
  for (int height = CODE_BITS; height >= 0; height--) {
    room->next[height] = words;
    words += sizes.next[height];
  }
  return words;
}

#if TILTHUFF_ALIGNED
static uint32_t error_word(const partial *p) { return tuple[p->stage]; }

static uint32_t link_word(const partial *next, uint32_t base) {
  return power(TILTHUFF_LINK_BIT) | (base + power(next->height) / 2) << TILTHUFF_POINTER_LOW | tuple[next->stage - 1];
}

static uint32_t length_fields(uint32_t q, uint32_t size) {
  uint32_t step = q + size;
  return power(TILTHUFF_ASSIGNED_BIT) | (step > MAX_STEP ? power(TILTHUFF_LONG_BIT) | (step - MAX_STEP) : step);
}

/* The first bit of the stream is address bit 0. */
static uint32_t offset_of(uint32_t index, unsigned height) {
  uint32_t reversed = 0;
  for (; height > 0; height--, index >>= 1) reversed = reversed << 1 | (index & 1);
  return reversed;
}
#else
static uint32_t error_word(const partial *p) {
  (void)p;
  return 0;
}

static uint32_t link_word(const partial *next, uint32_t base) {
  return power(TILTHUFF_LINK_BIT) | (uint32_t)(tuple[next->stage] - next->height) << TILTHUFF_M_LOW | base / 2;
}

static uint32_t length_fields(uint32_t q, uint32_t size) {
  (void)size;
  return q << TILTHUFF_Q_LOW;
}

static uint32_t offset_of(uint32_t index, unsigned height) {
  (void)height;
  return index;
}
#endif

/* Links are met in the order in which their tables are placed, so each takes the next place. */
static uint32_t word_at(const code *c, const partial *p, uint32_t index, places *linked) {
  unsigned bottom = p->depth + p->height;
  uint32_t bits = p->bits + (index << (CODE_BITS - bottom));
  if (bits >= c->limit[CODE_BITS]) return error_word(p);
  unsigned length = length_of(c, bits);
  if (length > bottom) {
    partial next = partial_at(c, p->stage + 1, bottom, bits);
    return link_word(&next, place(linked, &next));
  }
  uint32_t size = symbol_of(c, bits, length), run = 0;
  if (c->table[0] >> 4) {
    run = size >> 4;
    size &= 15;
  }
  if (size == 0 && run != 15) run = 0; /* all these are EOB, as in libjpeg */
  if (size > TILTHUFF_PRECISION + 3) return error_word(p);
  return run << TILTHUFF_RUN_LOW | size << TILTHUFF_SIZE_LOW | length_fields(length - p->depth, size);
}

static void put(loader *l, uint32_t address, uint32_t word) {
  if (!l->refused && address != l->address) l->refused = l->bus->write(l->bus->context, REG_TABLE_ADDRESS, address);
  if (!l->refused) l->refused = l->bus->write(l->bus->context, REG_TABLE_DATA, word);
  l->address = address + 1;
}

tilthuff_status tilthuff_load_tables(const tilthuff_bus *bus, const uint8_t *const *slots, unsigned count) {
  places placed;
  if (plan(&placed, slots, count) > TILTHUFF_RAM_WORDS) return TILTHUFF_RAM_TOO_SMALL;
  places linked = placed;
  loader l = {bus, UINT32_MAX, 0};
  for (unsigned slot = 0; slot < count; slot++) {
    code c;
    read_code(&c, slots[slot]);
    partial p = partial_at(&c, 0, 0, 0);
    do {
      uint32_t base = p.stage == 0 ? slot * power(tuple[0]) : place(&placed, &p);
      for (uint32_t index = 0; index < power(p.height); index++) {
        put(&l, base + offset_of(index, p.height), word_at(&c, &p, index, &linked));
      }
    } while (next_partial(&c, &p));
  }
  return l.refused ? TILTHUFF_REFUSED : TILTHUFF_OK;
}
