#include "regint.h"

// Fills `first_bytes` of a compiled pattern. It must be done before the first search.
void find_first_bytes(regex_t *reg);
