// React and Vue expect a page as they built it, and replace its content on each link that they
// follow. So the pictures wait in <template>s in each page's head, and this script puts them in
// after hydration, and again whenever the framework has changed the page.
{
  const isHydrated = () => document.documentElement.dataset.hasHydrated === "true" // Docusaurus
    || document.querySelector("#__docusaurus")?._reactRootContainer // Docusaurus 2
    || document.querySelector("#app")?.__vue_app__; // VitePress
  const here = () => location.pathname.replace(/(\/index)?(\.html)?\/?$/, "");
  const templatesOf = (page) => [...page.querySelectorAll("template[data-semcloud-place]")];
  const known = new Map([[here(), templatesOf(document)]]); // each page's templates, by its path
  let shown = { address: null, nodes: [] };

  const load = async (address) => {
    known.set(address, []);
    try {
      const response = await fetch(location.pathname);
      known.set(address, templatesOf(new DOMParser().parseFromString(await response.text(), "text/html")));
      update();
    } catch {
      // The reader is offline, so the page gets no pictures.
    }
  };

  // Say in which element a picture belongs, and after which of its children.
  const placeOf = (template) => {
    const holders = [...document.querySelectorAll(template.dataset.content)];
    const isLast = template.dataset.semcloudPlace === "end";
    const holder = holders.at(isLast ? -1 : 0);
    const theirs = [...holder?.children ?? []].filter((child) => !shown.nodes.includes(child));
    const title = theirs.slice(0, 3).find((child) => child.matches("h1, header:has(h1)"));
    return [holder, isLast ? theirs.at(-1) : title];
  };

  const update = () => {
    if (!isHydrated()) return;
    const address = here();
    if (!known.has(address)) load(address);
    const templates = known.get(address);
    if (shown.address !== address || shown.nodes.length !== templates.length) {
      for (const node of shown.nodes) node.remove();
      shown = { address, nodes: templates.map((each) => document.importNode(each.content.firstElementChild, true)) };
    }
    let previous = [];
    templates.forEach((template, index) => {
      const node = shown.nodes[index];
      const [holder, child] = placeOf(template);
      const after = holder === previous[0] && child === previous[1] ? shown.nodes[index - 1] : child;
      previous = [holder, child];
      if (!holder || (node.parentNode === holder && node.previousElementSibling === (after ?? null))) return;
      if (after) after.after(node);
      else holder.prepend(node);
    });
  };

  new MutationObserver(update).observe(document.documentElement, {
    childList: true, subtree: true, attributeFilter: ["data-has-hydrated"],
  });
  // Vue changes nothing in the page when it hydrates, so that has to be polled for.
  const timer = setInterval(() => isHydrated() && (clearInterval(timer), update()), 50);
}
