/** The words that railroaders and other programs use for things that Leverline calls otherwise. */

const OURS: Record<string, readonly string[]> = {
  switch: ['turnout', 'point', 'points'],
  switches: ['turnouts', 'points'],
  section: ['track', 'block', 'detector', 'sensor'],
  track: ['section', 'block', 'detector', 'sensor'],
  signal: ['mast'],
  faces: ['facing', 'direction', 'heading'],
  lamp: ['led', 'light'],
  lamps: ['leds', 'lights'],
  lever: ['toggle'],
  normal: ['n', 'closed', 'straight'],
  reverse: ['r', 'thrown', 'diverging'],
  left: ['l'],
  right: ['r'],
  centre: ['c', 'middle'],
  stop: ['red', 'danger'],
  approach: ['yellow', 'caution'],
  clear: ['green', 'proceed', 'free', 'vacant', 'unoccupied'],
};

/** Those of the known words that mean the same as this one. */
export const ourWordsFor = (word: string, known: readonly string[]): string[] =>
  Object.entries(OURS).flatMap(([ours, others]) =>
    others.includes(word.toLowerCase()) && known.includes(ours) ? [ours] : [],
  );
