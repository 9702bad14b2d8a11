/** Gives a derived thing an id of its own: the stem, or else the stem with the first free number from 2. */
export function claimId(taken: Set<string>, stem: string): string {
  let id = stem;
  for (let count = 2; taken.has(id); count++) id = `${stem}-${count}`;
  taken.add(id);
  return id;
}
