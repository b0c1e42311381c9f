// Zensical's search has no URL. Open its dialog, and type the word into it.
document.addEventListener("click", (event) => {
  const href = event.target.closest?.("svg.semcloud a")?.getAttribute("xlink:href");
  const button = document.querySelector(".md-search__button");
  if (!href?.startsWith("?q=") || !button) return;
  event.preventDefault();
  event.stopPropagation();
  button.click();
  let tries = 100;
  const type = () => {
    const input = [...document.body.children]
      .map((element) => element.shadowRoot?.querySelector("input"))
      .find(Boolean);
    if (!input) return tries-- && setTimeout(type, 50);
    input.value = new URLSearchParams(href).get("q");
    input.dispatchEvent(new Event("input", { bubbles: true }));
    input.focus();
  };
  setTimeout(type);
}, true);
