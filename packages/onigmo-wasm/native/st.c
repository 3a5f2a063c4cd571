#include "st.h"

#include <stdlib.h>

typedef struct st_entry {
  st_data_t key, value;
  struct st_entry *next;
} Entry;

static Entry **bucket_of(st_table *table, st_data_t key) {
  return &table->buckets[table->type->hash(key) % table->bucket_count];
}

static void link_entry(st_table *table, Entry *entry) {
  Entry **bucket = bucket_of(table, entry->key);
  entry->next = *bucket;
  *bucket = entry;
}

static void grow(st_table *table) {
  st_table old = *table;
  table->bucket_count = 2 * old.bucket_count + 1;
  table->buckets = calloc(table->bucket_count, sizeof(Entry *));
  for (st_index_t i = 0; i < old.bucket_count; i++) {
    for (Entry *entry = old.buckets[i], *next; entry != NULL; entry = next) {
      next = entry->next;
      link_entry(table, entry);
    }
  }
  free(old.buckets);
}

st_table *onig_st_init_table_with_size(const struct st_hash_type *type, st_index_t size) {
  st_table *table = malloc(sizeof *table);
  *table = (st_table){type, 0, size, calloc(size, sizeof(Entry *))};
  return table;
}

int onig_st_lookup(st_table *table, st_data_t key, st_data_t *value) {
  for (Entry *entry = *bucket_of(table, key); entry != NULL; entry = entry->next) {
    if (table->type->compare(entry->key, key) != 0) continue;
    *value = entry->value;
    return 1;
  }
  return 0;
}

int onig_st_insert(st_table *table, st_data_t key, st_data_t value) {
  if (++table->num_entries > table->bucket_count) grow(table);
  Entry *entry = malloc(sizeof *entry);
  *entry = (Entry){key, value, NULL};
  link_entry(table, entry);
  return 0;
}

int onig_st_foreach(st_table *table, st_foreach_callback_func *visit, st_data_t argument) {
  for (st_index_t i = 0; i < table->bucket_count; i++) {
    for (Entry **link = &table->buckets[i], *entry; (entry = *link) != NULL;) {
      int verdict = visit(entry->key, entry->value, argument);
      if (verdict == ST_STOP) return 0;
      if (verdict == ST_CONTINUE) {
        link = &entry->next;
        continue;
      }
      *link = entry->next;
      free(entry);
      table->num_entries--;
    }
  }
  return 0;
}

void onig_st_free_table(st_table *table) {
  free(table->buckets);
  free(table);
}
