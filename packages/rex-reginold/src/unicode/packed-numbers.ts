// Natural numbers as text: five bits to a character, most significant first. The last digit of a number
// comes from one run of 32 characters and the others from another. Neither run needs an escape in JSON.
const DIGIT_BITS = 5;
const DIGIT_MASK = 31;
const LAST_DIGITS = 0x30;
const LEADING_DIGITS = 0x5d;

/** For the generator of the assets. */
export function packNumbers(numbers: readonly number[]): string {
  return numbers
    .map((number) => {
      const digits = [LAST_DIGITS + (number & DIGIT_MASK)];
      for (let rest = number >> DIGIT_BITS; rest > 0; rest >>= DIGIT_BITS) {
        digits.unshift(LEADING_DIGITS + (rest & DIGIT_MASK));
      }
      return String.fromCharCode(...digits);
    })
    .join("");
}

/** The inverse of `packNumbers`. */
export function unpackNumbers(text: string): number[] {
  const numbers: number[] = [];
  let leading = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at);
    if (digit >= LEADING_DIGITS) {
      leading = (leading + digit - LEADING_DIGITS) << DIGIT_BITS;
    } else {
      numbers.push(leading + digit - LAST_DIGITS);
      leading = 0;
    }
  }
  return numbers;
}

/** The bounds of a set, each packed as the step from the one before. */
export function unpackBounds(text: string): number[] {
  const bounds = unpackNumbers(text);
  for (let i = 1; i < bounds.length; i++) bounds[i] += bounds[i - 1];
  return bounds;
}
