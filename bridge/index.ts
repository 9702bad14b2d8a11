/** What a program gets from `import … from 'leverline/files'`: a railroad read from disk. */
export { FileError, type FileProblem, UserError } from './config/errors.ts';
export { type LoadedRailroad, loadRailroad, shippedRailroads } from './config/railroad.ts';
