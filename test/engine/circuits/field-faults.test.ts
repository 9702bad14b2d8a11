import { test } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { play, testPlant } from '../../support/scenario.ts';

const siding = testPlant('siding');
const line = testPlant('single-line');

test('F1: a detector that drops out for 0.7 s under a train unlocks nothing', () =>
  play(
    siding,
    `set signal 2R clear
    place train 1 on WA
    move train 1 to 1T
    report track MT occupied
    report track 1T clear
    wait 700 ms
    expect track 1T occupied
    expect locking 1 locked
    report track 1T occupied
    wait 10 s
    expect locking 1 locked`,
  ));

test('F2: a train that vanishes inside a route leaves the rest locked, and an annunciator says why', () =>
  play(
    line,
    `set signal 2R clear
    place train 1 on W
    move train 1 to 1T 3T
    wait 2 s
    expect locking 1 free
    report track 3T clear
    wait 20 s
    expect track 3T clear
    expect locking 3 locked
    expect alarm route-2R ringing
    expect why alarm route-2R vanished
    set signal 4L clear
    expect refusal
    report track 3T occupied
    expect alarm route-2R off
    move train 1 to B1
    wait 2 s
    expect locking 3 free`,
  ));

test('F3: stop frees a stranded route after the full time, which occupancy starts again', () =>
  play(
    line,
    `set signal 2R clear
    place train 1 on W
    move train 1 to 1T
    set signal 2R stop
    move train 1 to W
    wait 10 min
    expect locking 3 locked
    set signal 2R stop
    wait 29 s
    set switch 3 reverse
    expect refusal "running time, 1 s left"
    report track B1 occupied
    wait 10 min
    expect locking 3 locked
    report track B1 clear
    wait 30 s
    expect locking 3 locked
    wait 1 s
    expect locking 3 free
    expect locking 1 free`,
  ));

test('F3: sections that clear out of order free nothing until time has run', () =>
  play(
    siding,
    `set signal 2R clear
    report track 1T occupied
    report track MT occupied
    report track MT clear
    wait 3 s
    report track 1T clear
    wait 5 min
    expect locking 1 locked
    set signal 2R stop
    wait 60 s
    expect locking 1 free
    expect traffic MT none`,
  ));

test('F4: a route cancelled in front of a train cannot be changed or opposed at once', () =>
  play(
    siding,
    `set signal 2R clear
    place train 1 on WA
    set signal 2R stop
    wait 17 s
    set switch 1 reverse
    expect refusal "switch 1 is held by the route from 2R, running time, 43 s left"
    set signal 4L clear
    expect refusal
    move train 1 to 1T
    wait 5 min
    expect locking 1 locked
    expect traffic MT east`,
  ));

test('F5: a locked switch that is thrown by other means drops its signal and is not thrown back', () =>
  play(
    siding,
    `set signal 2R clear
    place train 1 on WA
    report switch 1 reverse
    expect no order
    expect signal 2R stop
    expect switch 1 unknown
    expect alarm switch-1 ringing
    set switch 1 normal
    expect refusal
    report switch 1 normal
    expect signal 2R stop`,
  ));

test('a free switch that is thrown by other means is taken as it lies', () =>
  play(
    siding,
    `report switch 1 reverse
    expect no order
    expect switch 1 reverse
    set signal 2R clear
    expect signal 2R diverging-approach`,
  ));

test('a switch that sticks cancels the signal that waits for it', () =>
  play(
    siding,
    `jam switch 1
    set switch 1 reverse
    set signal 2R clear
    wait 21 s
    expect alarm switch-1 ringing
    report switch 1 reverse
    expect switch 1 reverse
    expect signal 2R stop`,
  ));

test('contacts that have not moved since an order prove nothing', () =>
  play(
    siding,
    `field manual
    set switch 1 reverse
    set switch 1 normal
    set signal 2R clear
    expect signal 2R stop
    wait 9 s
    expect signal 2R approach`,
  ));

test('nothing moves or clears before the field has reported', () =>
  play(
    siding,
    `start cold
    expect track 1T unknown
    expect switch 1 unknown
    expect power west unknown
    set switch 1 reverse
    expect refusal "1T is not known to be clear"
    set signal 2R clear
    expect refusal
    set signal 2R stop
    expect no refusal`,
  ));

test('unknown track is no evidence that a train has passed', () =>
  play(
    line,
    `set signal 2R clear
    place train 1 on W
    move train 1 to 1T
    report track 3T unknown
    report track 1T clear
    wait 5 min
    expect locking 1 locked`,
  ));

test('a report counts as clear only while its node is online', () =>
  play(
    line,
    `report node east-node offline
    expect track E unknown
    expect power east unknown
    expect alarm node-east-node ringing
    report track E clear
    wait 5 s
    expect track E unknown
    expect why track E "node east-node is offline"
    report node east-node online
    wait 1 s
    expect track E clear
    expect alarm node-east-node off`,
  ));

test('a train that vanishes in mid-block holds traffic while time runs', () =>
  play(
    line,
    `set signal 2R clear
    place train 1 on W
    move train 1 to 1T 3T B1 B2
    wait 2 s
    remove train 1
    wait 25 s
    set signal 4L clear
    expect refusal "traffic in block B1 is eastward"
    wait 10 s
    expect traffic B1 none`,
  ));

test('a train that vanished and came back can still have an electric lock, to leave its route by the switch', () =>
  play(
    loadRailroad('pere-marquette').plant,
    `set signal 1261 clear
    report track 8T occupied
    report track 8T clear
    wait 3 s
    set signal 1261 stop
    report track 8T occupied
    report track 1260T occupied
    report track 8T clear
    wait 3 s
    set lock L10A release
    expect lock L10A timing
    wait 3 min
    expect lock L10A released`,
  ));
