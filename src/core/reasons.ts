/**
 * The reasons that each code of a `HuffkitError` can have. The first is the code in lower case, which the
 * constructor gives. These are only types, so a bundle holds just the tokens that it can throw.
 * docs/reference/huffkit.md says when each is used.
 */
export interface Reasons {
  FORMAT:
    | 'format'
    | 'not_bgzf'
    | 'split'
    | 'encrypted'
    | 'entry_method'
    | 'needs_bzip2'
    | 'duplicate_name'
    | 'not_editable'
    | 'not_text'
    | 'table'
    | 'map_invalid'
    | 'map_misfit'
    | 'map_missing';
  VERSION: 'version' | 'huf_method' | 'huf_flags';
  TRUNCATED: 'truncated' | 'entry_cut' | 'no_directory';
  CORRUPT:
    | 'corrupt'
    | 'block_type'
    | 'complement'
    | 'symbols'
    | 'lengths_code'
    | 'lengths_run'
    | 'no_end'
    | 'literal_code'
    | 'distance_code'
    | 'literal'
    | 'distance'
    | 'too_far'
    | 'gzip_method'
    | 'gzip_flags'
    | 'long_name'
    | 'unfinished'
    | 'block_size'
    | 'huf_header'
    | 'block_header'
    | 'block_data'
    | 'block_order'
    | 'parity'
    | 'beyond_repair'
    | 'directory'
    | 'entry_position'
    | 'entry_data'
    | 'codeword'
    | 'unknown_symbol'
    | 'stored_code';
  CHECKSUM: 'checksum' | 'length' | 'header_checksum' | 'block_checksum' | 'index';
  DICTIONARY: 'dictionary' | 'wrong_dictionary';
  TRAILING_DATA: 'trailing_data' | 'next_member';
  OUTPUT_LIMIT:
    | 'output_limit'
    | 'entry_limit'
    | 'part_limit'
    | 'salvage_limit'
    | 'symbol_limit'
    | 'table_limit';
}
