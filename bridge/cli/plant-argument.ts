/** The help for PLANT, which every command takes in the same way. */
export const PLANT_HELP = 'a folder that holds plant.yaml, such a file, or the name of a shipped railroad';
