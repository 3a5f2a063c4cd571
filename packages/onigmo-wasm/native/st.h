// The part of Ruby's hash table that Onigmo uses, for group names.
#ifndef ST_H
#define ST_H

#include <stdint.h>

typedef uintptr_t st_data_t;
typedef uintptr_t st_index_t;

struct st_hash_type {
  int (*compare)(st_data_t, st_data_t);
  st_index_t (*hash)(st_data_t);
};

typedef struct {
  const struct st_hash_type *type;
  st_index_t num_entries;
  st_index_t bucket_count;
  struct st_entry **buckets;
} st_table;

enum { ST_CONTINUE, ST_STOP, ST_DELETE };

// Onigmo's callbacks take three arguments. Ruby passes a fourth, which would trap in WebAssembly.
typedef int st_foreach_callback_func(st_data_t key, st_data_t value, st_data_t argument);

st_table *onig_st_init_table_with_size(const struct st_hash_type *type, st_index_t size);
int onig_st_lookup(st_table *table, st_data_t key, st_data_t *value);
// The key must be new.
int onig_st_insert(st_table *table, st_data_t key, st_data_t value);
int onig_st_foreach(st_table *table, st_foreach_callback_func *visit, st_data_t argument);
// The table must be empty.
void onig_st_free_table(st_table *table);

#endif
