// A cloud is one tab stop. The arrow keys, Home and End move through its words in rank order.
// It listens ahead of the theme, which may turn the page on an arrow key.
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

// Material indexes words as escaped HTML, with the marks around them. In a query it drops a
// quotation mark, for which only a wildcard can stand, and takes a colon to end a field's name.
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
