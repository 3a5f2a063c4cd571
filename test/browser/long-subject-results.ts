/** What `searchLongSubject` in pages/long-subject.js finds, whatever the page's policy allows. */
export const LONG_SUBJECT_RESULTS = {
  tiers: [1, 2],
  inString: 50,
  inBytes: 50,
  replacesAll: true,
  words: 15_000,
  lines: 15_000,
};
