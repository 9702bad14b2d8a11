import { test } from 'vitest';
import { play, testPlant } from '../../support/scenario.ts';

const siding = testPlant('siding');
const line = testPlant('single-line');

test("an electric lock releases at once on an empty line, and holds the block's signals", () =>
  play(
    line,
    `set lock L9 release
    expect lock L9 released
    expect signal 12 stop
    set signal 2R clear
    expect refusal "lock L9 is not locked"
    set lock L9 lock
    expect signal 12 approach`,
  ));

test('an electric lock runs its time element for a train in the block', () =>
  play(
    line,
    `place train 1 on B1
    set lock L9 release
    wait 19 s
    expect lock L9 timing
    wait 1 s
    expect lock L9 released`,
  ));

test('an electric lock is refused under a cleared signal, and while that runs time', () =>
  play(
    line,
    `set signal 2R clear
    place train 1 on W
    set lock L9 release
    expect refusal "held by the route from 2R"
    set signal 2R stop
    set lock L9 release
    expect refusal "running time"
    wait 1 min
    expect lock L9 locked`,
  ));

test('limits that run over raise an alarm and free nothing', () =>
  play(
    line,
    `set limits B1 20
    expect limits B1 granted
    wait 20 min
    expect limits B1 overdue
    expect alarm limits-B1 ringing
    set signal 4L clear
    expect refusal limits
    set limits B1 10 min
    expect limits B1 granted
    set limits B1 end
    set signal 4L clear
    expect no refusal
    set limits B1 5
    expect refusal`,
  ));

test('blocked track, switches and signals stay as they are', () =>
  play(
    line,
    `set signal 2R clear
    set track-block B3 on
    expect signal 2R stop
    expect signal 12 stop
    set track-block B3 off
    expect signal 2R stop
    set switch-block 1 on
    set switch 1 reverse
    expect refusal "switch 1 is blocked"
    set signal-block 2R on
    set signal 2R clear
    expect refusal "signal 2R is blocked"`,
  ));

test('a power failure rings until acknowledged, and again at the next', () =>
  play(
    siding,
    `report power west off
    expect alarm power-west ringing
    set alarm power-west acknowledge
    report power west unknown
    expect alarm power-west acknowledged
    report power west on
    expect alarm power-west off
    report power west off
    report power west on
    expect alarm power-west ringing`,
  ));

test('a restart puts signals to Stop, keeps their locks, and runs the full time', () =>
  play(
    siding,
    `set signal 2R fleet
    set call west on
    restart
    expect no order
    expect signal 2R stop
    expect call west on
    wait 60 s
    expect signal 2R stop
    expect locking 1 locked
    wait 3 s
    expect locking 1 free`,
  ));

test('a restart keeps the route ahead of a train, traffic, and the time left on limits', () =>
  play(
    line,
    `set limits S1 10
    set signal 2R clear
    place train 1 on W
    move train 1 to 1T
    wait 4 min
    restart
    wait 5 min
    expect locking 3 locked
    expect traffic B1 east
    expect limits S1 granted
    wait 1 min
    expect limits S1 overdue
    move train 1 to 3T B1
    wait 2 s
    expect locking 3 free`,
  ));
