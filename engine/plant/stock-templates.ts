/** The templates that every plant may use without writing them. */
import type { Template } from './schema.ts';

export const STOCK_TEMPLATES: Readonly<Record<string, Template>> = {};
