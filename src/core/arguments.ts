/** A short account of a wrong value, for an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Object(value) !== value) return String(value);
  return `a value of type ${Object.prototype.toString.call(value).slice('[object '.length, -1)}`;
}

/** "a, b or c" */
export function listInWords(items: readonly string[]): string {
  return [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(' or ');
}

/** `call` is the name of the function, for the advice. */
export function checkOptions(options: unknown, call?: string): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`options must be an object, not ${describeValue(options)}`);
  }
  // Other libraries take a buffer for the result here, or a dictionary. A wrong guess would overwrite the caller's data.
  // Arrays and buffers have `slice`, even those from another realm, which instanceof would miss.
  if (typeof (options as unknown[]).slice === 'function' || ArrayBuffer.isView(options)) {
    const advice = call ? `${call}(data, { out })` : '{ out } in a one-shot call';
    throw new TypeError(`options must not be an array or buffer. To fill one, use ${advice}`);
  }
}

/** The options among a call's further arguments. `map` passes an index and an array, which are none. */
export function optionsAmong<Options>([options = {}, array]: unknown[]): Options {
  return (Array.isArray(array) ? {} : options) as Options;
}

export function checkInteger(name: string, value: unknown, least: number, most: number): number {
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number, not ${describeValue(value)}`);
  if (!Number.isInteger(value) || value < least || value > most) {
    const range = most >= Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new RangeError(`${name} must be a whole number ${range}, not ${value}`);
  }
  return value;
}

/** Checks a count that `Infinity` may stand for. */
export function checkLimit(name: string, value: unknown): number {
  return value === Infinity ? value : checkInteger(name, value, 0, Number.MAX_SAFE_INTEGER);
}

export function checkChoice<Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const Refusal = typeof value === typeof choices[0] ? RangeError : TypeError;
  throw new Refusal(
    `${name} must be one of ${choices.map(describeValue).join(', ')}, not ${describeValue(value)}`,
  );
}

/** Checks an argument that may be left out. */
export function checkType<Value>(name: string, value: Value, type: 'boolean' | 'function' | 'string'): Value {
  if (value === undefined || typeof value === type) return value;
  throw new TypeError(`${name} must be a ${type}, not ${describeValue(value)}`);
}

/** Throws if the option `name` is set, and says what to do instead. */
export function refuseOption(options: object, name: string, advice: string): void {
  if ((options as Record<string, unknown>)[name])
    throw new TypeError(`${name} cannot be used here. ${advice}`);
}
