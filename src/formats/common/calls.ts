// The options and call shapes of pako, fflate and node:zlib that no format honours. They are refused with advice.
import { checkOptions, refuseOption } from '../../core/arguments.ts';
import { HOW_TO_PULL } from '../../core/codec/codec.ts';

/** Checks the arguments of a class, or of the one-shot call `name`. */
export function checkCall(options: unknown, callback?: unknown, name?: string): void {
  if (typeof (callback ?? options) === 'function') {
    const advice = name ? `Use ${name}'s result, or await ${name}Async from 'huffkit/node'` : HOW_TO_PULL;
    throw new TypeError(`A callback would never be called. ${advice}`);
  }
  if (options === undefined) return;
  checkOptions(options, name);
  refuseOtherResults(options as object);
}

export function refuseOtherResults(options: object): void {
  const advice = "Results are bytes: use a TextDecoder, or 'huffkit/pako'";
  if ((options as { to?: unknown }).to === 'string') refuseOption(options, 'to', advice);
  refuseOption(options, 'toText', advice);
  refuseOption(options, 'info', 'For bytesRead, use gunzipDetailed, inflateDetailed or inflateRawDetailed');
}
