// The library's whole surface. Node gets the same from ../cli/library.ts, where a file may be a path.
export { open } from './library/open';
export { WarplineError } from './library/error';
export type { ErrorCode } from './library/error';
export type {
  Cell,
  Data,
  FileInput,
  OpenOptions,
  Options,
  QueryResult,
  SeriesInfo,
  TableInfo,
} from './library/surface';
export type { ImportSettings } from './read/terms/settings';
