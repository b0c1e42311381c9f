// Pagefind's search has no URL. Open it, and type the word into it: on a click, or on arriving
// with ?q= from a page that has no search of its own.
const pagefindSearch = (query) => {
  const fields = ".pagefind-ui__search-input, .pagefind-modular-input, pagefind-input input, pagefind-searchbox input";
  const visible = (all) => [...document.querySelectorAll(all)].find((each) => each.offsetParent);
  let tries = 100;
  let opened = false;
  const type = () => {
    const input = visible(fields);
    if (!input) {
      const button = "site-search [data-open-modal], pagefind-modal-trigger button";
      const opener = document.querySelector(button) ?? visible('button:is([id*="search" i], [class*="search" i], [aria-label*="search" i])');
      if (!opened && opener && !opener.disabled) {
        opened = true;
        opener.click();
      }
      return tries-- && setTimeout(type, 50);
    }
    input.focus();
    input.value = query;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  };
  setTimeout(type);
};
document.addEventListener("click", (event) => {
  const href = event.target.closest?.("svg.semcloud a")?.getAttribute("xlink:href");
  if (!href?.startsWith("?q=") || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  pagefindSearch(new URLSearchParams(href).get("q"));
});
if (new URLSearchParams(location.search).get("q")) {
  pagefindSearch(new URLSearchParams(location.search).get("q"));
}
