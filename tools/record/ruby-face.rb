# Answers one call on each line of standard input. ruby-face.ts makes the calls and describes their form.
require "json"
$VERBOSE = nil

def pattern(given)
  return given unless given.is_a?(Array)
  source, letters = given
  bits = { "i" => 1, "x" => 2, "m" => 4 }.sum { |letter, bit| letters.include?(letter) ? bit : 0 }
  Regexp.new(source, bits)
end

def describe(m)
  return nil if m.nil?
  [m.to_a, m.named_captures, (0...m.size).map { |i| m.offset(i) }, m.pre_match, m.post_match, m[-1]]
end

def replace(method, subject, regexp, replacement)
  return subject.send(method, regexp, replacement) unless replacement.nil?
  subject.send(method, regexp) { |match| "\\0#{match}#{$~.begin(0)}#{$~[1]}" }
end

def answer(method, *args)
  subject, regexp, extra = args[0], pattern(args[1]), args[2]
  case method
  when "isMatch" then subject.match?(regexp, extra || 0)
  when "index" then extra.nil? ? subject =~ regexp : subject.index(regexp, extra)
  when "match" then describe(subject.match(regexp, extra || 0))
  when "scan" then subject.scan(regexp)
  when "sub", "gsub" then replace(method, subject, regexp, extra)
  when "split" then subject.split(regexp, extra || 0)
  when "escape" then Regexp.escape(subject)
  when "union" then Regexp.union(args.map { |part| pattern(part) }).then { |r| [r.source, r.options & 7, r.to_s] }
  end
end

STDIN.each_line do |line|
  puts JSON.generate(answer(*JSON.parse(line)))
rescue RegexpError, IndexError, RuntimeError
  puts '{"error":true}'
end
