/** Every kind of board that a wiring file can name. */
import type { DeviceType } from './device.ts';

export const DEVICE_TYPES: readonly DeviceType[] = [];
