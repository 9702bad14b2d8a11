import { test } from 'vitest';
import { play, testPlant } from '../../support/scenario.ts';

const siding = testPlant('siding');
const line = testPlant('single-line');

test('a signal taken away with its approach clear frees its route at once', () =>
  play(
    siding,
    `set signal 2R clear
    set signal 2R stop
    expect locking 1 free
    expect traffic MT none`,
  ));

test('the approach reaches back to the second signal in the rear', () =>
  play(
    siding,
    `set signal 4RA clear
    place train 1 on WA
    set signal 4RA stop
    expect locking 3 locked`,
  ));

test('each cancellation starts the full time, even if the train has lost its shunt', () =>
  play(
    siding,
    `set signal 2R clear
    place train 1 on WA
    set signal 2R stop
    wait 50 s
    set signal 2R clear
    expect signal 2R approach
    remove train 1
    wait 5 s
    set signal 2R stop
    wait 59 s
    expect locking 1 locked
    wait 1 s
    expect locking 1 free`,
  ));

test('a dwarf runs the shorter time', () =>
  play(
    siding,
    `set switch 1 reverse
    wait 9 s
    place train 1 on ST
    set signal 2LB clear
    set signal 2LB stop
    wait 29 s
    expect locking 1 locked
    wait 1 s
    expect locking 1 free`,
  ));

test('a stick signal stays at Stop behind its train', () =>
  play(
    siding,
    `set signal 4RA clear
    place train 1 on MT
    move train 1 to 3T EA
    remove train 1
    wait 1 min
    expect signal 4RA stop
    expect locking 3 free`,
  ));

test('a fleeted signal clears again behind each train, until it is stopped', () =>
  play(
    siding,
    `set signal 4RA fleet
    place train 1 on MT
    move train 1 to 3T EA
    wait 1 min
    expect signal 4RA stop
    expect locking 3 locked
    remove train 1
    wait 2 s
    expect signal 4RA approach
    set signal 4RA stop
    expect locking 3 free`,
  ));

test('a refused signal is not stored', () =>
  play(
    siding,
    `place train 1 on MT
    set signal 2R clear
    expect refusal "track MT is occupied"
    remove train 1
    wait 1 min
    expect signal 2R stop`,
  ));

test('stop cancels a signal that waits for its switch', () =>
  play(
    siding,
    `set switch 1 reverse
    set signal 2R clear
    expect why signal 2R "switch 1 is moving"
    place train 1 on WA
    set signal 2R stop
    wait 9 s
    expect signal 2R stop
    expect locking 1 free`,
  ));

test('call-on admits one train to occupied track', () =>
  play(
    siding,
    `place train 1 on MT
    set signal 2R call-on
    expect signal 2R restricting
    expect heads 2R red/red/yellow
    place train 2 on WA
    move train 2 to 1T
    expect signal 2R stop`,
  ));

test('an engine is called on to a train that has arrived from the other end, but not to one still coming', () =>
  play(
    siding,
    `set signal 4L clear
    place train 1 on EA
    move train 1 to 3T
    set signal 2R call-on
    expect refusal
    move train 1 to MT
    wait 2 s
    set signal 2R call-on
    expect signal 2R restricting
    expect traffic MT west`,
  ));

test("a signal's aspect follows the one ahead", () =>
  play(
    siding,
    `set signal 2R clear
    set signal 4RA clear
    expect signal 2R clear
    set signal 4RA stop
    expect signal 2R approach`,
  ));

test('traffic holds opposing signals at Stop and lets a second train follow', () =>
  play(
    line,
    `set signal 2R clear
    expect signal 11 stop
    expect signal 2R clear
    place train 1 on W
    move train 1 to 1T 3T B1 B2 B3
    wait 2 s
    set signal 4L clear
    expect refusal
    set signal 2R clear
    expect signal 2R approach`,
  ));

test('a train of no known direction keeps both ends of the block at Stop', () =>
  play(
    line,
    `place train 1 on B3
    set signal 2R clear
    expect refusal "track B3 is occupied"`,
  ));

test('talking a crew past a signal locks its route with the signal at Stop', () =>
  play(
    siding,
    `report track MT unknown
    set signal 2R talk-past
    expect permit 2R on
    expect signal 2R stop
    expect locking 1 locked
    set signal 4L talk-past
    expect refusal
    place train 1 on WA
    move train 1 to 1T
    expect permit 2R off`,
  ));

test('a switch taken by hand ignores controls and holds its signals at Stop', () =>
  play(
    siding,
    `report switch 1 hand
    set switch 1 reverse
    expect refusal "by hand"
    set signal 2R clear
    expect refusal "by hand"
    report switch 1 reverse
    expect switch 1 reverse`,
  ));
