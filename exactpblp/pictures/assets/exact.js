"use strict";

const abs = (n) => (n < 0n ? -n : n);
const signOf = (n) => Number(n > 0n) - Number(n < 0n);

const LONGEST_TEXT = 40; // An exact number of more characters is shown rounded.

/** The greatest common divisor, or null if Euclid's algorithm takes more than so many steps. */
function gcd(a, b, steps) {
  for (; b && steps > 0; steps--) [a, b] = [b, a % b];
  return b ? null : abs(a);
}

function floorRoot(n) {
  let root = 1n << BigInt(2 * n.toString(16).length);
  while (root * root > n) root = (root + n / root) / 2n;
  return root;
}

/**
 * The number (a + b√d)/c, with c > 0. In a sum or a product, irrational operands must have the
 * same d. It is brought to lowest terms only to be written, since that is slow for long numbers.
 */
class Exact {
  constructor(a, b, d, c, isReduced = false) {
    const sign = BigInt(signOf(c));
    Object.assign(this, { a: a * sign, b: b * sign, d: b ? d : 0n, c: c * sign, isReduced });
  }

  static ratio(p, q = 1n) {
    return new Exact(p, 0n, 0n, q);
  }

  /** Read an integer, a ratio or a decimal. Return null for other text, or a huge exponent. */
  static parse(text, largestExponent = 9999) {
    const ratio = /^([+-]?\d+)\/(0*[1-9]\d*)$/.exec(text);
    if (ratio) return Exact.ratio(BigInt(ratio[1]), BigInt(ratio[2]));
    const parts = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(text);
    if (!parts) return null;
    const [, sign, whole, decimals, exponent = "0"] = parts;
    if (Math.abs(exponent) > largestExponent) return null;
    const digits = BigInt(sign + whole + decimals);
    const shift = BigInt(exponent) - BigInt(decimals.length);
    return shift < 0n ? Exact.ratio(digits, 10n ** -shift) : Exact.ratio(digits * 10n ** shift);
  }

  plus({ a, b, d, c }) {
    return new Exact(this.a * c + a * this.c, this.b * c + b * this.c, this.d || d, this.c * c);
  }

  minus({ a, b, d, c }) {
    return this.plus({ a: -a, b: -b, d, c });
  }

  times({ a, b, d, c }) {
    const radicand = this.d || d;
    return new Exact(this.a * a + this.b * b * radicand, this.a * b + this.b * a, radicand, this.c * c);
  }

  sign() {
    return this.compare(ZERO);
  }

  /** The sign of this − other. Their radicands may differ. */
  compare(other) {
    if (!this.b && !other.b) return signOf(this.a * other.c - other.a * this.c);
    const signed = (u, v, d) => signOf(u * u > v * v * d ? u : v);
    const u = this.a * other.c - other.a * this.c;
    const [v, w] = [this.b * other.c, other.b * this.c];
    // Compare u + v√d with w√d′: by their signs, or else by their squares.
    const left = signed(u, v, this.d);
    if (left !== signOf(w)) return Math.sign(left - signOf(w));
    return left * signed(u * u + v * v * this.d - w * w * other.d, 2n * u * v, this.d);
  }

  /** A rational that is far closer than a picture can tell. */
  near() {
    if (!this.b) return this;
    const unit = 10n ** BigInt(30 + abs(this.a).toString().length);
    const root = floorRoot(this.b * this.b * this.d * unit * unit);
    return Exact.ratio(this.a * unit + BigInt(signOf(this.b)) * root, this.c * unit);
  }

  /** Where this lies between two numbers, as a float from 0 to 1. For drawing only. */
  share(lowest, highest) {
    const [part, whole] = [this, highest].map((x) => x.near().minus(lowest.near()));
    return whole.a ? Number((part.a * whole.c * 1000000n) / (whole.a * part.c)) / 1e6 : 0.5;
  }

  /** The greatest integer that is not above this rational. */
  floor() {
    return this.a / this.c - (this.a % this.c < 0n ? 1n : 0n);
  }

  /** The e with 10^e ≤ |this| < 10^(e + 1), for a rational other than 0. */
  exponent() {
    const size = Exact.ratio(abs(this.a), this.c);
    // Start a little too high, from the counts of hexadecimal digits, which are quick to get.
    const hexDigits = size.a.toString(16).length - size.c.toString(16).length + 1;
    let guess = Math.ceil(hexDigits * Math.log10(16));
    while (size.compare(Exact.powerOfTen(guess)) < 0) guess--;
    return guess;
  }

  static powerOfTen(exponent) {
    const power = 10n ** BigInt(Math.abs(exponent));
    return exponent < 0 ? Exact.ratio(1n, power) : Exact.ratio(power);
  }

  /** Round to so many significant digits, with halves to even. */
  decimal(digits = 6) {
    const value = this.near();
    if (!value.a) return "0";
    const shift = digits - 1 - value.exponent();
    const { a, c } = value.times(Exact.powerOfTen(shift));
    const [whole, twiceRest] = [abs(a) / c, 2n * (abs(a) % c)];
    const all = String(whole + BigInt(twiceRest > c || (twiceRest === c && whole % 2n === 1n)));
    const [sign, kept, exponent] = [a < 0n ? "-" : "", all.replace(/0+$/, ""), all.length - 1 - shift];
    const pointed = (text, at) => (text.length > at ? `${text.slice(0, at)}.${text.slice(at)}` : text);
    if (exponent < -5 || exponent > 6) return `${sign}${pointed(kept, 1)}e${exponent}`;
    if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${kept}`;
    return sign + pointed(kept.padEnd(exponent + 1, "0"), exponent + 1);
  }

  /** The same number in lowest terms, or null if that takes more than so many steps. */
  reduced(steps = Infinity) {
    if (this.isReduced) return this;
    const ofNumerator = gcd(this.a, this.b, steps);
    const g = ofNumerator === null ? null : gcd(ofNumerator, this.c, steps);
    return g && new Exact(this.a / g, this.b / g, this.d, this.c / g, true);
  }

  toString() {
    const { a, b, d, c } = this.reduced();
    const under = c === 1n ? "" : `/${c}`;
    if (!b) return `${a}${under}`;
    const root = `${abs(b) === 1n ? "" : abs(b)}√${d}`;
    if (!a) return `${b < 0n ? "-" : ""}${root}${under}`;
    const sum = `${a} ${b < 0n ? "-" : "+"} ${root}`;
    return under ? `(${sum})${under}` : sum;
  }

  /** The exact text if it is short, or else null. */
  brief() {
    // Euclid's algorithm takes at most five steps for each digit of the reduced number (Lamé).
    const text = this.reduced(5 * LONGEST_TEXT + 2)?.toString();
    return text && text.length <= LONGEST_TEXT ? text : null;
  }

  /** The exact number and, unless it is very short, a decimal. A long number is only rounded. */
  explained(digits = null) {
    const text = digits ? null : this.brief();
    if (text) return this.b || text.length > 7 ? `${text} ≈ ${this.decimal()}` : text;
    const rounded = this.decimal(digits ?? 6);
    return this.compare(Exact.parse(rounded, Infinity)) ? `≈${rounded}` : rounded;
  }
}

const ZERO = Exact.ratio(0n);
const ONE = Exact.ratio(1n);
