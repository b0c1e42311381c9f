// A word that leads to a section of this page also selects its first use there. That matters most
// for the text under the title, whose link would otherwise seem to do nothing.
const showUse = (link) => {
  const href = link.href.baseVal;
  const target = href.startsWith("#") && document.getElementById(decodeURIComponent(href.slice(1)));
  if (!target) return;
  const frame = link.closest(".semcloud-frame") ?? link;
  const isAbove = target.compareDocumentPosition(frame) & Node.DOCUMENT_POSITION_FOLLOWING;
  const word = link.textContent.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll(" ", "\\s+");
  // The word may have a short ending here, such as that of a plural.
  const pattern = new RegExp(`(?<![a-z])${word}(?![a-z]{3})`, "i");
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  texts.currentNode = target;
  while (texts.nextNode()) {
    const node = texts.currentNode;
    if (node.parentElement.closest("svg, nav, aside, script, style")) continue;
    const holder = node.parentElement.closest("h1, h2, h3, h4, h5, h6");
    const isOwn = target.contains(holder) || holder?.contains(target);
    if (holder?.matches("h2, h3, h4, h5, h6") && !isOwn) return; // the next section has begun
    const found = !holder && pattern.exec(node.data);
    if (found && node.parentElement.getClientRects().length) {
      getSelection().setBaseAndExtent(node, found.index, node, found.index + found[0].length);
      if (isAbove) node.parentElement.scrollIntoView({ block: "center" });
      return;
    }
  }
};
addEventListener("click", (event) => {
  const link = event.target.closest?.("svg.semcloud a");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  setTimeout(showUse, 100, link); // after the browser, or the theme, has followed the link
}, true);
