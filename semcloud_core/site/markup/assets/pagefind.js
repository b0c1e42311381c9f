// Words on pages without a search box lead here, with the word in ?q=.
const arrivedWith = new URLSearchParams(location.search).get("q");
if (arrivedWith) {
  waitFor(hasSearch, LONGEST_WAIT).then(openBox).then((field) => field && enter(field, arrivedWith, LONGEST_WAIT));
}
