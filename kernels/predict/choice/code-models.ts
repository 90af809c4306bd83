// Sends or receives the model of each page of a mixed block, through the range coder.
import { codeBit, EVEN } from '../../shared/range-coder';
import { isValidModel, MIXED, modelOf, setModel, TEXT } from '../models';

const CHANGES: u32 = 1 << 10;

function codeNumber(isDecoding: bool, value: u32, bits: u32, probability: u32): u32 {
  let result: u32 = 0;
  while (bits-- > 0) result = (result << 1) | codeBit(isDecoding, (value >> bits) & 1, probability);
  return result;
}

/** Says whether all are valid. */
export function codeModels(isDecoding: bool, pages: u32): bool {
  for (let page: u32 = 0, model = TEXT; page < pages; page++) {
    const planned = modelOf(page);
    if (codeNumber(isDecoding, u32(planned !== model), 1, CHANGES) !== 0) {
      const hasStride = codeNumber(isDecoding, u32(planned > MIXED), 1, EVEN) !== 0;
      model = codeNumber(isDecoding, planned, hasStride ? 16 : 2, EVEN);
      if (!isValidModel(model)) return false;
    }
    setModel(page, page + 1, model);
  }
  return true;
}
