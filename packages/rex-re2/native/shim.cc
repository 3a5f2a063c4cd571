// RE2 behind the contract of rex.h.
#include <algorithm>
#include <string>
#include <vector>

#include "re2/re2.h"
#include "re2/regexp.h"
#include "rex.h"

using re2::StringPiece;

namespace {

// The options of rex_compile, and the flags: packages/rex-re2/src/flags.ts has the same numbers.
enum { OPTION_FLAGS, OPTION_IS_LATIN1, OPTION_IS_POSIX, OPTION_MAX_MEM };
enum {
  IGNORECASE = 1 << 0,
  MULTILINE = 1 << 1,
  DOTALL = 1 << 2,
  UNGREEDY = 1 << 3,
  LONGEST_MATCH = 1 << 4,
  LITERAL = 1 << 5,
  NEVER_NL = 1 << 6,
  NEVER_CAPTURE = 1 << 7,
  PERL_CLASSES = 1 << 8,
  WORD_BOUNDARY = 1 << 9,
  ONE_LINE = 1 << 10,
  ANCHOR_START = 1 << 11,
  ANCHOR_BOTH = 1 << 12,
};

constexpr size_t MAX_QUOTED_BYTES = 40;

struct Compiled {
  RE2 regex;
  // RE2 tries every byte offset, and \B holds between two bytes of one character.
  bool may_match_inside_character;
};

bool is_continuation(char byte) { return (byte & 0xc0) == 0x80; }

RE2::Options options_from(const int32_t *numbers) {
  int32_t flags = numbers[OPTION_FLAGS];
  RE2::Options options(numbers[OPTION_IS_POSIX] ? RE2::POSIX : RE2::DefaultOptions);
  options.set_log_errors(false);
  options.set_encoding(numbers[OPTION_IS_LATIN1] ? RE2::Options::EncodingLatin1 : RE2::Options::EncodingUTF8);
  options.set_max_mem(numbers[OPTION_MAX_MEM]);
  options.set_case_sensitive(!(flags & IGNORECASE));
  options.set_dot_nl(flags & DOTALL);
  if (flags & LONGEST_MATCH) options.set_longest_match(true);
  options.set_literal(flags & LITERAL);
  options.set_never_nl(flags & NEVER_NL);
  options.set_never_capture(flags & NEVER_CAPTURE);
  options.set_perl_classes(flags & PERL_CLASSES);
  options.set_word_boundary(flags & WORD_BOUNDARY);
  options.set_one_line(flags & ONE_LINE);
  options.multi_line = flags & MULTILINE;
  options.non_greedy = flags & UNGREEDY;
  return options;
}

// RE2 has one error for a count that is too large and for {2,1}.
bool has_reversed_bounds(const std::string &repetition) {
  char *comma;
  long least = strtol(repetition.c_str() + 1, &comma, 10);
  return comma[0] == ',' && comma[1] != '}' && strtol(comma + 1, nullptr, 10) < least;
}

// An RE2 object keeps only a copy of the faulty piece, so finding its place takes a second parse.
void report_parse_error(StringPiece pattern, const RE2::Options &options) {
  re2::RegexpStatus status;
  re2::Regexp::Parse(pattern, static_cast<re2::Regexp::ParseFlags>(options.ParseFlags()), &status);
  StringPiece rest = status.unparsed(), piece = status.error_arg();
  std::string message = re2::RegexpStatus::CodeText(status.code());
  if (status.code() == re2::kRegexpMissingParen) {
    rest = StringPiece();
  } else if (status.code() != re2::kRegexpUnexpectedParen && !piece.empty() && piece.end() <= rest.end()) {
    rest = StringPiece(piece.data(), rest.end() - piece.data());
    if (piece.size() <= MAX_QUOTED_BYTES) message += " " + std::string(piece);
  }
  // The parser reads a Latin-1 pattern as UTF-8.
  bool is_latin1 = options.encoding() == RE2::Options::EncodingLatin1;
  size_t offset = pattern.size() - rest.size() + (is_latin1 ? std::count_if(rest.begin(), rest.end(), is_continuation) : 0);
  bool is_limit = status.code() == re2::kRegexpRepeatSize && !has_reversed_bounds(std::string(piece));
  if (is_limit) message = "RE2 repeats at most 1000 times, nested counts multiplied";
  rex_fail(is_limit ? REX_LIMIT : REX_SYNTAX, message.c_str(), offset);
}

}  // namespace

void *rex_compile(const uint8_t *bytes, int32_t length, const int32_t *numbers) {
  // Copying and scanning the text.
  rex_spend_or_abandon(2 * length);
  StringPiece pattern(reinterpret_cast<const char *>(bytes), length);
  RE2::Options options = options_from(numbers);
  auto *compiled = new Compiled{{pattern, options}, false};
  const RE2 &regex = compiled->regex;
  if (!regex.ok()) {
    if (regex.error_code() != RE2::ErrorPatternTooLarge) report_parse_error(pattern, options);
    else rex_fail(REX_LIMIT, "the compiled pattern is too large for its memory budget (maxMem)", 0);
    delete compiled;
    return nullptr;
  }
  compiled->may_match_inside_character = !numbers[OPTION_IS_LATIN1] && pattern.find("\\B") != StringPiece::npos;
  rex_report_groups(regex.NumberOfCapturingGroups());
  if (regex.NumberOfCapturingGroups() == 0) return compiled;
  for (const auto &[group, name] : regex.CapturingGroupNames()) {
    rex_report_name(reinterpret_cast<const uint8_t *>(name.data()), name.size(), group);
  }
  return compiled;
}

int32_t rex_search(void *handle, const uint8_t *bytes, int32_t length, int32_t from, int32_t flags, int32_t need,
                   int32_t *spans) {
  const auto &[regex, may_match_inside_character] = *static_cast<Compiled *>(handle);
  StringPiece subject(reinterpret_cast<const char *>(bytes), length);
  RE2::Anchor anchor = flags & ANCHOR_BOTH ? RE2::ANCHOR_BOTH : flags & ANCHOR_START ? RE2::ANCHOR_START : RE2::UNANCHORED;
  int count = need == REX_NEED_CAPTURES ? regex.NumberOfCapturingGroups() + 1
                                        : need == REX_NEED_SPAN || may_match_inside_character;
  // Each piece is written where its span will be.
  static_assert(sizeof(StringPiece) == 2 * sizeof(int32_t));
  auto *pieces = reinterpret_cast<StringPiece *>(spans);
  for (;;) {
    if (!regex.Match(subject, from, length, anchor, pieces, count)) return REX_NO_MATCH;
    if (!may_match_inside_character || !is_continuation(*pieces[0].data())) break;
    if (anchor != RE2::UNANCHORED) return REX_NO_MATCH;
    for (from = pieces[0].data() - subject.data(); is_continuation(bytes[from]);) from++;
  }
  for (int group = 0; group < count; group++) {
    StringPiece piece = pieces[group];
    int32_t begin = piece.data() == nullptr ? -1 : piece.data() - subject.data();
    int32_t span[] = {begin, begin + static_cast<int32_t>(piece.size())};
    memcpy(spans + 2 * group, span, sizeof span);
  }
  return REX_MATCH;
}

void rex_release(void *handle) { delete static_cast<Compiled *>(handle); }
