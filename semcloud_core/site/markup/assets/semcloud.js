// A cloud is one tab stop. The arrow keys, Home and End move through its words in rank order.
// The listener captures the key before the theme, which may use it to go to the next page.
addEventListener("keydown", (event) => {
  const cloud = event.target.closest?.("svg.semcloud");
  if (!cloud || event.altKey || event.ctrlKey || event.metaKey) return;
  const links = [...cloud.querySelectorAll("a")];
  const at = links.indexOf(event.target);
  const to = {
    ArrowRight: at + 1, ArrowDown: at + 1, ArrowLeft: at - 1, ArrowUp: at - 1, Home: 0, End: -1,
  }[event.key];
  if (at < 0 || to === undefined) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  const next = links.at(to % links.length);
  links[at].setAttribute("tabindex", "-1");
  next.setAttribute("tabindex", "0");
  next.focus();
}, true);

// Adapt a query to Material's search, which indexes words as escaped HTML with their punctuation.
// It drops quotation marks from a query, so a leading one becomes a wildcard. It also reads a colon
// as the end of a field's name, so colons are removed.
document.addEventListener("click", (event) => {
  const link = event.target.closest?.("svg.semcloud a");
  if (link?.href.baseVal.startsWith("?q=") && document.querySelector("[data-md-component=search-query]")) {
    const query = new URLSearchParams(link.href.baseVal).get("q")
      .replace(/(^| )[":^~+]+/g, "$1*")
      .replace(/[":^~]+/g, " ")
      .replace(/&(?!amp;|lt;|gt;)/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
    link.href.baseVal = `?q=${encodeURIComponent(query.trim())}`;
  }
}, true);
