// What TRE's configure would write for its public header.
#define HAVE_SYS_TYPES_H 1
#define HAVE_WCHAR_H 1
#define TRE_APPROX 1
#define TRE_MULTIBYTE 1
#define TRE_WCHAR 1
#define TRE_VERSION "0.8.0"
