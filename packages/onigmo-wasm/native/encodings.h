#include "regint.h"

// The encoding at `index` in ENCODING_NAMES of packages/onigmo-wasm/src/names.ts.
OnigEncoding encoding_at(int index);

// Names the text that is about to be searched.
void begin_subject(OnigEncoding enc, const UChar *subject, int32_t length);

// Drops what is known of the last text. The host calls it before searching another in the same encoding.
REX_EXPORT(onigmo_forget_subject) void forget_subject(void);
