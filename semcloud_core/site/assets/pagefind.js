// Words on pages without a search box lead here, with the word in ?q=.
const arrivedWith = new URLSearchParams(location.search).get("q");
if (arrivedWith) searchFor(arrivedWith, ARRIVAL_WAIT);
