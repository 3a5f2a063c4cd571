// Part of regparse.c: rule GB9c of Unicode's UAX #29, by which a linker joins two consonants into one cluster.

// Puts Consonant (Extend* Linker [Extend Linker]* Consonant)+ before the other cores of \X.
static int prefer_conjunct(Node **cores, ScanEnv *env) {
  Node *link[5] = {NULL}, *conjunct[3] = {NULL};
  // Only a name that the tables lack could make one of these fail, since allocation cannot.
  int error = quantify_property_node(link + 0, env, "InCB=Extend", '*') ?:
              create_property_node(link + 1, env, "InCB=Linker") ?:
              create_property_node(link + 2, env, "InCB=Extend") ?:
              add_property_to_cc(NCCLASS(link[2]), "InCB=Linker", 0, env) ?:
              quantify_node(link + 2, 0, REPEAT_INFINITE) ?:
              create_property_node(link + 3, env, "InCB=Consonant") ?:
              create_property_node(conjunct + 0, env, "InCB=Consonant") ?:
              create_node_from_array(LIST, conjunct + 1, link) ?:
              quantify_node(conjunct + 1, 1, REPEAT_INFINITE);
  if (error != 0) return error;
  Node *whole;
  create_node_from_array(LIST, &whole, conjunct);
  *cores = onig_node_new_alt(whole, *cores);
  return 0;
}
