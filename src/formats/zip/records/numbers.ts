// The numbers of the ZIP format (PKWARE's APPNOTE.TXT, section 4). An archive is each entry's local header and data,
// then a central directory that lists them all again, and then an end record that says where that is.

export const LOCAL_HEADER = 0x04034b50;
export const CENTRAL_HEADER = 0x02014b50;
export const DESCRIPTOR = 0x08074b50;
export const END = 0x06054b50;
export const ZIP64_END = 0x06064b50;
export const ZIP64_LOCATOR = 0x07064b50;

// Without the names, comments and extra fields that follow.
export const LOCAL_HEADER_SIZE = 30;
export const CENTRAL_HEADER_SIZE = 46;
export const END_SIZE = 22;
export const ZIP64_END_SIZE = 56;
export const ZIP64_LOCATOR_SIZE = 20;

export const STORED = 0;
export const DEFLATE = 8;
export const DEFLATE64 = 9;
export const BZIP2 = 12;

// Flags.
export const IS_ENCRYPTED = 1;
/** Two bits that say how hard the compressor tried. */
export const EFFORT = 6;
export const HAS_DESCRIPTOR = 8;
export const IS_UTF8 = 0x800;

// Extra fields.
export const ZIP64_FIELD = 1;
export const NTFS_FIELD = 0xa;
export const OLD_UNIX_FIELD = 0x5855;
export const TIME_FIELD = 0x5455;
export const UNICODE_COMMENT_FIELD = 0x6375;
export const UNICODE_PATH_FIELD = 0x7075;

/** A field with all its bits set says that the Zip64 records have its value. */
export const MAX_16 = 0xffff;
export const MAX_32 = 0xffffffff;
/** Some programs write no Zip64 records, and let a field of 32 bits wrap around at this value. */
export const WRAP = 0x1_0000_0000;

/** The system whose attributes are a mode, and the types in one. */
export const UNIX = 3;
export const TYPE_MASK = 0o170000;
export const FILE_TYPE = 0o100000;
export const FOLDER_TYPE = 0o040000;
export const LINK_TYPE = 0o120000;

/** Among the DOS attributes. */
export const DOS_FOLDER = 0x10;

/** The NTFS field counts tenths of a microsecond from 1601. */
export const MILLISECONDS_BEFORE_1970 = 11_644_473_600_000;
