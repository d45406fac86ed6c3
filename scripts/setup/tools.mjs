/** The commands that the tests use on Linux, each with its Debian packages. */
export const TEST_TOOLS = {
  pdftotext: ['poppler-utils'],
};
