export const EXIT = {
  answered: 0,
  failed: 1,
  usage: 2,
  cutShort: 3,
  /** What a shell reports for a process that Ctrl-C has ended. */
  interrupted: 130,
} as const;
