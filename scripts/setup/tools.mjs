/** The commands that the tests use on Linux, each with its Debian packages. */
export const TEST_TOOLS = {
  pdftotext: ['poppler-utils'],
};

/** Those that are too large to install unasked, each with the tests that are skipped without it. */
export const OPTIONAL_TOOLS = {
  pdflatex: "the tests that compile the LaTeX tables and a run's page",
  cc: 'the tests of a folder without file locks',
};
