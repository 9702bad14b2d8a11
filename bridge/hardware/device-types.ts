/** Every kind of board that a wiring file can name. */
import type { DeviceType } from './device.ts';
import { CMRI } from './devices/cmri.ts';
import { HID } from './devices/hid.ts';
import { MQTT_NODE } from './devices/mqtt-node.ts';
import { FIRMATA } from './firmata/device.ts';

export const DEVICE_TYPES: readonly DeviceType[] = [FIRMATA, HID, CMRI, MQTT_NODE];
