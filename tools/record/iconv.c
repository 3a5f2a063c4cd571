// Prints all that glibc's iconv knows of one encoding, in hex: a line "read CODE POINT..." for each code that it
// assigns, and a line "write CODE POINT" for each code point that it can write. Usage: iconv ENCODING
#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>

#define LONGEST_CODE 4
#define ROOM 32
#define LAST_POINT 0x10ffff

// The length of the result, or -1 with `errno` set. The last call releases a letter that waits for its accent.
static int convert(iconv_t converter, void *from, size_t length, void *to) {
  char *in = from, *out = to;
  size_t room = ROOM;
  iconv(converter, NULL, NULL, NULL, NULL);
  if (iconv(converter, &in, &length, &out, &room) == (size_t)-1) return -1;
  iconv(converter, NULL, NULL, &out, &room);
  return ROOM - room;
}

static void print(const char *kind, const uint8_t *code, int length, const uint32_t *points, int count) {
  printf("%s ", kind);
  for (int i = 0; i < length; i++) printf("%02x", code[i]);
  for (int i = 0; i < count; i++) printf(" %x", points[i]);
  printf("\n");
}

static void read_all(iconv_t reader, uint8_t *code, int known) {
  for (int byte = 0; byte < 256; byte++) {
    uint32_t points[ROOM / 4];
    code[known] = byte;
    int length = convert(reader, code, known + 1, points);
    if (length > 0) print("read", code, known + 1, points, length / 4);
    else if (length < 0 && errno == EINVAL && known + 1 < LONGEST_CODE) read_all(reader, code, known + 1);
  }
}

int main(int count, char **arguments) {
  if (count != 2) return 2;
  iconv_t reader = iconv_open("WCHAR_T", arguments[1]), writer = iconv_open(arguments[1], "WCHAR_T");
  if (reader == (iconv_t)-1 || writer == (iconv_t)-1) return 1;
  uint8_t code[ROOM];
  read_all(reader, code, 0);
  for (uint32_t point = 0; point <= LAST_POINT; point++) {
    int length = convert(writer, &point, sizeof point, code);
    if (length > 0) print("write", code, length, &point, 1);
  }
}
