// A module of its own, so that this text is fetched only with the example.
export const SOURCES = import.meta.glob<string>('./*.tsx', { query: '?raw', import: 'default', eager: true });
