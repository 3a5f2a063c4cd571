# Answers questions about Ruby's regexes, one line of JSON each. Needs Ruby 3.2 or later.
# A question is [pattern, options, [[subject, start in characters], ...]]. The answer is "refused", or for each subject
# the spans in bytes, as in "0-2 1-2 -", or "none", or "slow".
require "json"

$VERBOSE = nil
$stdout.sync = true

def spans(regexp, subject, start)
  match = regexp.match(subject, start) or return "none"
  (0...match.size).map { |group| match.byteoffset(group).then { |from, to| from ? "#{from}-#{to}" : "-" } }.join(" ")
rescue RegexpError, NoMemoryError # A timeout, or a fault in Ruby's matcher.
  "slow"
end

$stdin.each_line do |line|
  pattern, options, trials = JSON.parse(line.force_encoding("UTF-8"))
  # Without a fixed encoding, Ruby reads a pattern as ASCII whenever it and the subject are.
  regexp = Regexp.new(pattern, options | Regexp::FIXEDENCODING, timeout: 0.05)
  puts JSON.generate(trials.map { |subject, start| spans(regexp, subject, start) })
rescue RegexpError, ArgumentError
  puts '"refused"'
end
